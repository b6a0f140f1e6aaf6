using System.Text;
using Gaspd.Reports.Pages;
using Microsoft.AspNetCore.Http;

namespace Gaspd.Pipeline.Http;

/// <summary>
/// The viewer's files and the API's description. They are the same for everyone and hold no data, so they need no key.
/// </summary>
internal static class ViewerPages
{
    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".js"] = "text/javascript; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    private static readonly Lazy<Dictionary<string, (byte[] Content, string Type)>> Files = new(Load);

    public static Task HandleAsync(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method)
            ? Files.Value.TryGetValue(context.Request.Path.Value ?? "/", out (byte[] Content, string Type) file)
                ? context.SendAsync(file.Content, file.Type)
                : context.SendProblemAsync(
                    StatusCodes.Status404NotFound, "There is no such page. The viewer is at /, and the API under /api.")
            : context.SendProblemAsync(StatusCodes.Status404NotFound, "There is no such route. The API is under /api.");

    private static Dictionary<string, (byte[], string)> Load()
    {
        Dictionary<string, (byte[], string)> files = new()
        {
            ["/"] = (
                Encoding.UTF8.GetBytes(PageAssets.Fill("index.html", PageAssets.Read)), "text/html; charset=utf-8"),
            ["/openapi.json"] = (OpenApiDocument.Write(), Responses.Json),
        };
        foreach (string name in PageAssets.Names)
        {
            if (ContentTypes.TryGetValue(Path.GetExtension(name), out string? type))
            {
                files.Add($"/viewer/{name}", (Encoding.UTF8.GetBytes(PageAssets.Read(name)), type));
            }
        }

        return files;
    }
}
