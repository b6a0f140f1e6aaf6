namespace Gaspd.LocalHost.Azurite;

/// <summary>A lock between processes, which the system frees however its holder ends.</summary>
internal static class FileLock
{
    /// <summary>Null if another process holds the lock.</summary>
    public static FileStream? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    public static async Task<FileStream> WaitAsync(string path, CancellationToken cancellation)
    {
        FileStream? held;
        while ((held = TryTake(path)) is null)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(200), cancellation);
        }

        return held;
    }
}
