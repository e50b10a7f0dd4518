using System.Text.RegularExpressions;

namespace NetMetering.Api.Tests.Docs;

/// <summary>A fenced block, with the line that it starts on and the count of headings above it.</summary>
internal sealed record Block(string Language, string Text, int Line, int Section);

/// <summary>The README or a page under docs/.</summary>
internal sealed partial class Page(string name, string text)
{
    public static IReadOnlyList<Page> All { get; } =
    [
        .. Directory.GetFiles(Repository.Root, "README.md")
            .Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories))
            .Order(StringComparer.Ordinal)
            .Select(path => new Page(Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'), File.ReadAllText(path))),
    ];

    /// <summary>The path from the repository's root.</summary>
    public string Name { get; } = name;

    public string Text { get; } = text.ReplaceLineEndings("\n");

    public IEnumerable<Block> Blocks => Fence.Matches(Text).Select(fence => new Block(
        fence.Groups["language"].Value, fence.Groups["text"].Value, Text.AsSpan(0, fence.Index).Count('\n') + 1,
        Heading.Count(Fence.Replace(Text[..fence.Index], ""))));

    /// <summary>The targets of links and images, other than those with a scheme.</summary>
    public IEnumerable<string> RelativeLinks => Link.Matches(CodeSpan.Replace(Fence.Replace(Text, ""), ""))
        .Select(link => link.Groups[1].Value).Where(target => !target.Contains(':'));

    /// <summary>The fragment of each heading, as GitHub makes it.</summary>
    public IEnumerable<string> Anchors => Heading.Matches(Fence.Replace(Text, ""))
        .Select(heading => Punctuation.Replace(heading.Groups[1].Value.Trim().ToLowerInvariant(), "").Replace(' ', '-'))
        .GroupBy(anchor => anchor).SelectMany(same => same.Select((anchor, index) => index == 0 ? anchor : $"{anchor}-{index}"));

    [GeneratedRegex(@"^ *```(?<language>\w*)\n(?<text>.*?)^ *```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence { get; }

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading { get; }

    [GeneratedRegex("`[^`]*`")]
    private static partial Regex CodeSpan { get; }

    [GeneratedRegex(@"\]\(([^)\s]+)[^)]*\)")]
    private static partial Regex Link { get; }

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation { get; }

    public static Page Named(string name) => All.Single(page => page.Name == name);
}
