using NetMetering.Engine;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Tests;

/// <summary>
/// Invented accounts over every shipped program and every tariff without a rate table. They are the same on every run, and
/// the first release can bill them too.
/// </summary>
internal static class Population
{
    public static UtilityProgram[] Programs { get; } =
        [.. ShippedCatalog.Snapshot.Programs.Values.OrderBy(program => program.Id, StringComparer.Ordinal)];

    /// <summary>
    /// Each account's next bill, with the state that up to 17 earlier ones left. A third send their tariff inline.
    /// </summary>
    public static BillRequest[] Bills(int count) => [.. Enumerable.Range(0, count).Select(NextBill)];

    public static Account AccountOf(int number, Random random) => new()
    {
        Id = $"A-{number:0000000}",
        CustomerClass = random.Next(3) == 0 ? (CustomerClass)random.Next(5) : CustomerClass.Residential,
        InterconnectedOn = new DateOnly(2012, 1, 1).AddDays(random.Next(1000)),
        TransformerKva = 10 + (5 * random.Next(5)),
    };

    /// <summary>Leaves out a fact that the program would warn of as having no effect.</summary>
    public static Account For(this Account account, UtilityProgram program) =>
        program.AllRules.Any(rules => rules.Needs.TransformerKva) ? account : account with { TransformerKva = null };

    /// <summary>Bills up to 17 periods, and gives the request for the one after them.</summary>
    public static BillRequest AfterEarlierBills(
        BillRequest request, CatalogSnapshot catalog, Random random, Func<DateOnly, Period> periodFrom)
    {
        for (int earlier = random.Next(18); earlier > 0; earlier--)
        {
            request = request with
            {
                State = Biller.Bill(request, catalog).Answered().State,
                Period = periodFrom(request.Period.LastDay.AddDays(1)),
            };
        }

        return request;
    }

    public static T Answered<T>(this Outcome<T> outcome)
        where T : class => outcome.Value ?? throw new InvalidOperationException(string.Join('\n', outcome.Faults));

    private static BillRequest NextBill(int number)
    {
        var random = new Random(number);
        UtilityProgram program = Programs[number % Programs.Length];
        KeyValuePair<string, RateSchedule>[] tariffs =
            [.. program.Tariffs.Where(entry => entry.Value.TableNames is []).OrderBy(entry => entry.Key, StringComparer.Ordinal)];
        (string id, RateSchedule tariff) = tariffs[random.Next(tariffs.Length)];
        bool isInline = random.Next(3) == 0;
        bool hasMotor = tariff.Tariff.FixedCharges?.Any(charge => charge.PerHorsepower > 0) == true;
        Account account = AccountOf(number, random);
        var request = new BillRequest
        {
            Program = program.Id,
            Account = account.For(program) with { Horsepower = hasMotor ? random.Next(5, 100) : null },
            Tariff = isInline ? tariff.Tariff : null,
            TariffId = isInline ? null : id,
            Period = PeriodFrom(new DateOnly(2025, 1, 1).AddDays(random.Next(365)), tariff, random),
        };
        return WithoutNewerFields(
            AfterEarlierBills(request, ShippedCatalog.Snapshot, random, first => PeriodFrom(first, tariff, random)));
    }

    /// <summary>The first release would refuse them, and they change none of these bills.</summary>
    private static BillRequest WithoutNewerFields(BillRequest request) => request with
    {
        Tariff = request.Tariff is { } tariff ? tariff with { CustomerClasses = null } : null,
        State = request.State is { Cycle: { } cycle } state
            ? state with { Cycle = cycle with { MinimumBills = null, MinimumPerYear = null } }
            : request.State,
    };

    private static Period PeriodFrom(DateOnly first, RateSchedule tariff, Random random)
    {
        string?[] names = tariff.PricesByTimeOfUse
            ? [.. tariff.TimeOfUse.Names.Where((_, period) => tariff.TimeOfUse.CanOccur(period, first.Month))]
            : new string?[1];
        return new Period
        {
            FirstDay = first,
            LastDay = first.AddDays(random.Next(27, 33)),
            Usage = [.. names.Select(name => new UsageRow
            {
                TimeOfUse = name,
                ImportKwh = random.Next(1500, 14_000) / (10m * names.Length),
                ExportKwh = random.Next(1000 / names.Length),
                DemandKw = tariff.NeedsDemand ? random.Next(200, 1900) / 100m : null,
            })],
        };
    }
}
