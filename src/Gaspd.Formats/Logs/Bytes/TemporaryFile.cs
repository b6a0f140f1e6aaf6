namespace Gaspd.Formats.Logs.Bytes;

/// <summary>A file that only its owner can read, and that is deleted when it is disposed of.</summary>
internal static class TemporaryFile
{
    /// <summary>Fills a new one, and rewinds it.</summary>
    public static FileStream Create(Action<Stream> write)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Options = FileOptions.DeleteOnClose,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var file = new FileStream(Path.Combine(Path.GetTempPath(), $"gaspd-{Guid.NewGuid():N}.tmp"), options);
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                // Unlinked at once, so that even a killed process leaves no case data behind.
                File.Delete(file.Name);
            }

            write(file);
            file.Position = 0;
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
