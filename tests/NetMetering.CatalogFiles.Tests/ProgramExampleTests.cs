namespace NetMetering.CatalogFiles.Tests;

public class ProgramExampleTests
{
    [Theory]
    [InlineData("payout: 14.00", "payout: 14.01",
        "30: examples/0/expect/settlements/1/payout: Expected 14.01, but the answer has 14.00.")]
    [InlineData("payout: 14.00", "payuot: 14.00",
        "30: examples/0/expect/settlements/1/payuot: Expected 14.00, but the answer has nothing.")]
    [InlineData("payout: 14.00", "payout: null", "30: examples/0/expect/settlements/1/payout: Expected nothing, but")]
    [InlineData("payout: 14.00", "pending: true", "30: examples/0/expect/settlements/1/pending: Expected true, but")]
    [InlineData("reason: cycleEnd", "reason: termination",
        "29: examples/0/expect/settlements/0/reason: Expected termination, but")]
    [InlineData("amountDue: 0.00", "bills: []", "27: examples/0/expect/bills: Expected 0 items, but the answer has 3.")]
    [InlineData("amountDue: 0.00", "state: 5", "27: examples/0/expect/state: Expected 5, but the answer has an object.")]
    [InlineData("firstDay: 2025-12-01", "firstDay: 2025-12-02",
        "24: examples/0/request/periods/1/firstDay: The account is billed")]
    [InlineData("    request:", "    request:\n      program: other", "21: examples/0/request/program: An example tests its own")]
    [InlineData("    expect:", "    expect: {}\n  - name: next\n    request: { account: { customerClass: residential, "
        + "interconnectedOn: 2024-01-01 }, periods: [] }\n    expect:", "26: examples/0/expect: State at least one field")]
    public void A_failure_is_reported_at_its_line(string text, string edit, string finding)
    {
        CatalogFileSet files = Templates.Edited("rollover-credit", text, edit);

        ProgramExamples.Run(files, ShippedCatalog.Load(files)).Faults[0].ToString()
            .Should().StartWith($"rollover-credit/program.yaml:{finding}");
    }

    [Fact]
    public void A_copied_template_tests_itself()
    {
        var files = new CatalogFileSet(Templates.Edited("buy-all-sell-all", "amountDue: 83.00", "amountDue: 83").ByPath
            .Select(file => KeyValuePair.Create(file.Key.Replace("buy-all-sell-all", "my-utility"), file.Value)));

        (int count, IReadOnlyList<CatalogFinding> faults) = ProgramExamples.Run(files, ShippedCatalog.Load(files));

        (count, faults.Count).Should().Be((1, 0));
    }
}
