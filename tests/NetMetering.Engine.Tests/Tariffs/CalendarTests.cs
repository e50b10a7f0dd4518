using NetMetering.Engine.Tariffs;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Tariffs;

public class CalendarTests
{
    private const string OnlyPeakCosts = "energyCharges: [{ timeOfUse: peak, tiers: [{ rate: 1 }] }, { tiers: [{ rate: 0 }] }]";

    [Theory]
    [InlineData("0:00", 0)]
    [InlineData("7:05", 425)]
    [InlineData("16:59", 1019)]
    [InlineData("24:00", 1440)]
    [InlineData("24:01", null)]
    [InlineData("12:60", null)]
    [InlineData("1600", null)]
    [InlineData(":30", null)]
    [InlineData("16:5", null)]
    [InlineData("016:00", null)]
    [InlineData("1::00", null)]
    [InlineData(" 7:00", null)]
    [InlineData("+7:00", null)]
    [InlineData("7:0\0", null)]
    [InlineData("٧:00", null)]
    public void A_time_is_hours_and_two_digits_of_minutes(string time, int? minute) =>
        WindowSchedule.MinuteOf(time).Should().Be(minute);

    [Theory]
    [InlineData("month: 9, weekday: mon, week: 1", "2025-09-01", true)]
    [InlineData("month: 9, weekday: mon, week: 1", "2025-09-08", false)]
    [InlineData("month: 9, weekday: mon, week: 1", "2026-09-07", true)]
    [InlineData("month: 11, weekday: thu, week: 4", "2029-11-22", true)]
    [InlineData("month: 11, weekday: thu, week: 4", "2029-11-29", false)]
    [InlineData("month: 5, weekday: mon, week: -1", "2027-05-31", true)]
    [InlineData("month: 5, weekday: mon, week: -1", "2027-05-24", false)]
    [InlineData("month: 5, weekday: mon, week: -1", "2026-05-25", true)]
    [InlineData("month: 2, day: 29", "2024-02-29", true)]
    [InlineData("month: 2, day: 29", "2025-02-28", false)]
    [InlineData("month: 7, day: 4", "2026-07-03", false)]
    [InlineData("month: 7, day: 4", "2027-07-05", false)]
    [InlineData("month: 7, day: 4, observed: nearestWeekday", "2026-07-03", true)]
    [InlineData("month: 7, day: 4, observed: nearestWeekday", "2026-07-04", true)]
    [InlineData("month: 7, day: 4, observed: nearestWeekday", "2027-07-05", true)]
    [InlineData("month: 7, day: 4, observed: sundayToMonday", "2026-07-03", false)]
    [InlineData("month: 7, day: 4, observed: sundayToMonday", "2027-07-05", true)]
    [InlineData("month: 7, day: 4, observed: nextMonday", "2026-07-06", true)]
    [InlineData("month: 1, day: 1, observed: nearestWeekday", "2027-12-31", true)]
    [InlineData("month: 12, day: 31, observed: nextMonday", "2023-01-02", true)]
    public void Yearly_rules_find_their_holidays(string rule, string day, bool isHoliday) =>
        PeakQuarters(day, "days: [holiday]", $"holidayRules: [{{ {rule} }}]").Should().Be(isHoliday ? 96 : 0);

    [Theory]
    [InlineData("2025-06-02", "days: [mon]", 96)]
    [InlineData("2025-06-09", "days: [mon]", 0)]
    [InlineData("2025-06-02", "months: [7]", 0)]
    [InlineData("2025-06-02", "from: '16:15', to: '17:00'", 3)]
    [InlineData("2025-06-02", "from: '16:16', to: '17:01'", 3)]
    [InlineData("2025-06-02", "from: '22:00', to: '6:00'", 32)]
    [InlineData("2025-06-02", "from: '22:00', to: '00:00'", 8)]
    [InlineData("2025-06-02", "from: '00:00', to: '00:00'", 96)]
    [InlineData("2025-06-02", "from: '22:00'", 8)]
    [InlineData("2025-06-02", "to: '01:00'", 4)]
    [InlineData("2025-03-09", "from: '02:00', to: '03:00'", 0)]
    [InlineData("2025-11-02", "from: '01:00', to: '02:00'", 8)]
    public void An_interval_belongs_to_the_window_of_its_local_start(string day, string window, int quarters) =>
        PeakQuarters(day, window, "holidays: [2025-06-09]").Should().Be(quarters);

    [Theory]
    [InlineData("America/Havana", "2025-03-09", 92)]
    [InlineData("America/Havana", "2025-11-02", 100)]
    [InlineData("America/Santiago", "2025-04-05", 100)]
    [InlineData("Australia/Lord_Howe", "2025-10-05", 94)]
    [InlineData("America/Phoenix", "2025-03-09", 96)]
    public void A_day_is_as_long_as_the_tariffs_zone_makes_it(string zone, string day, int quarters) =>
        PeakQuarters(day, "from: '00:00'", $"timeZone: {zone}").Should().Be(quarters);

    [Theory]
    [InlineData("sun", 3)]
    [InlineData("mon", 3)]
    [InlineData("thu", 2)]
    [InlineData("holiday", 1)]
    public void Weekdays_and_holidays_are_found_across_New_Year(string day, int days) =>
        Under("highline", Days("2025-12-20", "2026-01-09"))
            .On($"timeOfUse: [{{ name: peak, days: [{day}] }}]", OnlyPeakCosts, "holidayRules: [{ month: 1, day: 1 }]")
            .Reading("2025-12-20T00:00:00-07:00", 1440, 21, _ => 1).LastBill().Totals.Energy.Should().Be(days);

    private static decimal PeakQuarters(string day, string window, string more) =>
        Under("highline", Days(day, day)).On($"timeOfUse: [{{ name: peak, {window} }}]", OnlyPeakCosts, more)
            .Reading($"{Day(day).AddDays(-1):O}T00:00:00Z", 15, 3 * 96, _ => 1).LastBill().Totals.Energy;
}
