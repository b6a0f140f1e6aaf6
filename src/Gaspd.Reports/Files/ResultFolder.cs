using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Gaspd.Core;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Files;

/// <summary>The folder that <c>--out</c> names. Files in it that no run wrote are left alone.</summary>
internal sealed partial class ResultFolder
{
    private ResultFolder(string path) => Path = path;

    public string Path { get; }

    /// <summary>Where front.json is written, before <see cref="Complete"/>.</summary>
    public string PartialIndex => Place(ResultPaths.FrontJson + ".partial");

    /// <summary>
    /// Makes the folder. Call it before long work, so that a bad path fails at once; it removes nothing.
    /// </summary>
    /// <exception cref="BadInputException">The folder cannot be made.</exception>
    public static ResultFolder Prepare(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
            return new ResultFolder(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"Cannot use '{path}' as the --out folder: {error.Message}", error);
        }
    }

    /// <summary>Replaces an earlier run's files by this one's, on all cores.</summary>
    public void Write(RunResult run, CancellationToken cancellation = default)
    {
        Clear();
        Parallel.ForEach(
            Partitioner.Create(ResultFiles.Of(run), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions
            {
                CancellationToken = cancellation,
                MaxDegreeOfParallelism = Environment.ProcessorCount,
            },
            file => File.WriteAllBytes(Place(file.Path), file.Render()));
        File.WriteAllBytes(PartialIndex, ResultFiles.FrontJson(run).Render());
        Complete();
    }

    /// <summary>Renames front.json into place, so that whoever waits for it never reads half.</summary>
    public void Complete() => File.Move(PartialIndex, Place(ResultPaths.FrontJson), overwrite: true);

    /// <summary>Removes an earlier run's files, front.json first, so that it never names a file that is gone.</summary>
    public void Clear()
    {
        foreach (string name in (string[])
        [
            ResultPaths.FrontJson, ResultPaths.FrontCsv, ResultPaths.Report, ResultPaths.Cases, ResultPaths.Changes,
            ResultPaths.DeadlinesJson, ResultPaths.DeadlinesCsv,
        ])
        {
            File.Delete(Place(name));
        }

        foreach (string folder in
            (string[])[ResultPaths.ModelsFolder, ResultPaths.OverviewFolder, ResultPaths.GroupedFolder])
        {
            var models = new DirectoryInfo(System.IO.Path.Combine(Path, folder));
            foreach (FileInfo file in (models.Exists ? models.GetFiles() : []).Where(file =>
                ModelFileName().IsMatch(file.Name)))
            {
                file.Delete();
            }
        }
    }

    /// <summary>The full path for a result file, whose folder then exists.</summary>
    /// <exception cref="InvalidDataException">The path leads out of this folder.</exception>
    public string Place(string relativePath)
    {
        string root = System.IO.Path.GetFullPath(Path + System.IO.Path.DirectorySeparatorChar);
        var file = new FileInfo(System.IO.Path.Combine(root, relativePath));
        if (!file.FullName.StartsWith(root, StringComparison.Ordinal))
        {
            throw new InvalidDataException($"The result file '{relativePath}' would lie outside '{Path}'.");
        }

        file.Directory!.Create();
        return file.FullName;
    }

    [GeneratedRegex(@"^size-[0-9]{4,}\.(json|dot|svg)$")]
    private static partial Regex ModelFileName();
}
