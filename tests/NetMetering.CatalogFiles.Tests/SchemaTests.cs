using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using YamlDotNet.Serialization;

namespace NetMetering.CatalogFiles.Tests;

public class SchemaTests
{
    private static readonly JsonSerializerOptions Readable =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static TheoryData<string> ShippedFiles =>
    [
        .. new[] { "api/catalog", "templates" }
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.yaml", SearchOption.AllDirectories))
            .Where(file => Path.GetFileName(file) != "base.yaml")
            .Select(file => Path.GetRelativePath(Repository.Root, file)),
    ];

    [Theory]
    [InlineData("program")]
    [InlineData("tariff")]
    public void The_published_schema_is_up_to_date(string kind)
    {
        JsonObject schema = kind == "program" ? SchemaWriter.OfProgram() : SchemaWriter.OfTariff();

        // A line for each field keeps a change's diff short.
        string text = Regex.Replace(schema.ToJsonString(Readable), @"\n {9,}|\n {8}(?=[}\]])", " ") + "\n";
        if (Environment.GetEnvironmentVariable("UPDATE_SCHEMAS") == "1")
        {
            File.WriteAllText(PathOf(kind), text);
        }

        File.ReadAllText(PathOf(kind)).Should().Be(text, "running this test with UPDATE_SCHEMAS=1 rewrites the file");
    }

    [Theory]
    [MemberData(nameof(ShippedFiles))]
    public void A_shipped_file_fits_the_schema_that_it_names(string file)
    {
        string path = Repository.PathOf(file), text = File.ReadAllText(path);
        string named = Regex.Match(text, @"^# yaml-language-server: \$schema=(.+)").Groups[1].Value;

        Fits(Path.GetFullPath(named, Path.GetDirectoryName(path)!), text).Should().BeTrue();
    }

    [Fact]
    public void A_base_fits_as_part_of_a_program() =>
        Fits(PathOf("program"),
            "extends: itself\n" + File.ReadAllText(Repository.PathOf("api/catalog/surprise-valley/base.yaml")))
            .Should().BeTrue();

    [Theory]
    [InlineData("program", "extends: a\nbilling: { cycle: { month: 4 } }", true)]
    [InlineData("program", "billing: { cycle: { month: 4 } }", false)]
    [InlineData("program", "extends: a\nbilling: { cycle: { mnoth: 4 } }", false)]
    [InlineData("program", "extends: a\nbilling: { netting: { method: monthly } }", false)]
    [InlineData("program", "extends: a\nbilling: { fees: [{ name: Fee, perDay: 1 }] }", false)]
    [InlineData("tariff", "name: A\nenergyCharges: [{ tiers: [{ rate: '0.1' }] }]\nprorate: null", true)]
    [InlineData("tariff", "name: A\nenergyCharges: [{ tiers: [{ rate: 10c }] }]", false)]
    [InlineData("tariff", "name: A\nenergyCharges: [{ firstDay: 1/6/2025, tiers: [] }]", false)]
    [InlineData("tariff", "name: A", false)]
    public void An_editor_is_shown_mistakes(string kind, string yaml, bool fits) => Fits(PathOf(kind), yaml).Should().Be(fits);

    private static string PathOf(string kind) => Repository.PathOf($"contracts/schemas/{kind}.schema.json");

    /// <summary>Reads YAML as an editor does: what looks like a number is one.</summary>
    private static bool Fits(string schemaPath, string yaml)
    {
        object? tree = new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build().Deserialize(yaml);
        return JsonSchema.FromText(File.ReadAllText(schemaPath), new BuildOptions { SchemaRegistry = new SchemaRegistry() })
            .Evaluate(JsonSerializer.SerializeToElement(tree)).IsValid;
    }
}
