using System.Text;
using NetMetering.Serialization.Input;
using NetMetering.Serialization.Json;

namespace NetMetering.Serialization.Tests;

public class TariffCacheTests
{
    private static readonly Func<JsonInput, BillRequest> Bill = JsonReader.For<BillRequest>();

    [Fact]
    public void A_tariff_is_found_by_its_exact_text_only()
    {
        var cache = new TariffCache(TariffCache.DefaultBytes);
        Tariff kept = cache.Keep("rate 0.1"u8, At(0.1m));

        cache.Find("rate 0.1"u8).Should().BeSameAs(kept);
        cache.Find("rate 0.10"u8).Should().BeNull();
    }

    [Fact]
    public void A_faulty_tariff_is_not_kept()
    {
        var cache = new TariffCache(TariffCache.DefaultBytes);
        cache.Keep("faulty"u8, At(-1));

        cache.Find("faulty"u8).Should().BeNull();
    }

    [Fact]
    public void A_full_cache_lets_earlier_tariffs_go()
    {
        var cache = new TariffCache(100_000);
        byte[][] texts = [.. Enumerable.Range(0, 1000).Select(BitConverter.GetBytes)];
        Array.ForEach(texts, text => cache.Keep(text, At(0.1m)));

        texts.Count(text => cache.Find(text) is not null).Should().BeInRange(1, 200);
    }

    [Theory]
    [InlineData("Plain")]
    [InlineData("Open {")]
    [InlineData("Close }")]
    public void Tariffs_that_start_alike_are_told_apart(string name)
    {
        int[] rates = [1, 2, 1, 2];

        rates.Select(rate => Bill(new JsonInput(Encoding.UTF8.GetBytes($$"""
            {"program":"p","account":{"customerClass":"residential","interconnectedOn":"2020-01-01"},
             "tariff":{"name":"{{name}}","energyCharges":[{"tiers":[{"rate":{{rate}}}]}]},
             "period":{"firstDay":"2025-01-01","lastDay":"2025-01-31"} }
            """))).Tariff!.EnergyCharges[0].Tiers[0].Rate).Should().Equal(1m, 2m, 1m, 2m);
    }

    private static Tariff At(decimal rate) =>
        new() { Name = "Flat", EnergyCharges = [new EnergyCharge { Tiers = [new EnergyTier { Rate = rate }] }] };
}
