namespace NetMetering.Api.Tests.Docs;

public class LinkTests
{
    public static TheoryData<string> Pages => [.. Page.All.Select(page => page.Name)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Relative_links_resolve(string name) =>
        Page.Named(name).RelativeLinks.Where(link => !Resolves(name, link)).Should().BeEmpty();

    [Theory]
    [InlineData("errors.md#warnings", true)]
    [InlineData("../proto", true)]
    [InlineData("errors.md#no-such-heading", false)]
    [InlineData("#no-such-heading", false)]
    [InlineData("no-such-page.md", false)]
    [InlineData("../..", false)]
    public void A_link_needs_its_file_and_its_heading(string link, bool resolves) =>
        Resolves("docs/limits.md", link).Should().Be(resolves);

    private static bool Resolves(string from, string link)
    {
        string[] parts = Uri.UnescapeDataString(link).Split('#');
        string page = Repository.PathOf(from);
        string path = Path.GetFullPath(parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]));
        return path.StartsWith(Repository.Root, StringComparison.Ordinal) && Path.Exists(path)
            && (parts.Length == 1 || Path.GetExtension(path) != ".md"
                || new Page(path, File.ReadAllText(path)).Anchors.Contains(parts[1]));
    }
}
