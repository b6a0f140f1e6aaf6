using System.Text.RegularExpressions;

namespace Gaspd.Formats.Logs;

/// <summary>Tells by its path alone that a file in a folder, zip file or container is not a log.</summary>
internal static partial class FileNames
{
    public const string Settings = "gaspd.json";

    /// <summary>What Hadoop and Spark write last, when a folder is complete.</summary>
    public const string Success = "_SUCCESS";

    private static readonly string[] WorkFolders =
        ["_temporary", "_delta_log", "_spark_metadata", "_$azuretmpfolder$", "__MACOSX", "$RECYCLE.BIN"];

    private static readonly string[] Markers =
    [
        "", Settings, Success, "_FAILED", "_FAILURE", "_DONE", "_READY", "_metadata", "_common_metadata", "_manifest",
        "_started", "_committed", "Thumbs.db", "desktop.ini",
    ];

    private static readonly string[] Prefixes = [".", "~$", "_started_", "_committed_", "_SUCCESS."];

    private static readonly string[] Suffixes =
    [
        ".crc", ".md5", ".sha1", ".sha256", ".done", ".ok", ".ready", ".lock", "_$folder$", "~", ".swp", ".tmp",
        ".temp", ".filepart", ".partial", ".part", ".crdownload", ".download", ".inprogress", "._COPYING_",
    ];

    /// <summary>
    /// Whether it is a writer's marker, an unfinished copy, a hidden file, a folder marker or a settings file.
    /// </summary>
    /// <param name="path">The path within the folder, zip file or container.</param>
    public static bool IsNotALog(string path)
    {
        string[] parts = path.Split('/', '\\');
        string name = parts[^1];
        return parts[..^1].Any(folder => folder is ['.', not '.', ..]
                || WorkFolders.Contains(folder, StringComparer.OrdinalIgnoreCase))
            || Markers.Concat(WorkFolders).Contains(name, StringComparer.OrdinalIgnoreCase)
            || Prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))
            || Suffixes.Any(suffix => name.EndsWith(suffix, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>A text by which week-9 sorts before week-10.</summary>
    public static string SortKey(string path) => Digits().Replace(path, number => number.Value.PadLeft(20, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
