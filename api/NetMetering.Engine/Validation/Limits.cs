namespace NetMetering.Engine.Validation;

/// <summary>The bounds of a request. Together they keep every sum inside a decimal. docs/limits.md states them.</summary>
internal static class Limits
{
    public const int Faults = 1_000;
    public const int Periods = 600;
    public const int PeriodDays = 366;
    public const int UnproratedDays = 45;
    public const int UsageRows = 500;
    public const int Inspections = 100;
    public const int EnergyCharges = 500;
    public const int OtherCharges = 100;
    public const int Tiers = 50;
    public const int Windows = 1_000;
    public const int WindowNames = 100;
    public const int Holidays = 2_000;
    public const int RateRows = 20_000;
    public const int RateTables = 50;
    public const int Components = 50;
    public const int SelectorNames = 50;
    public const int Adjustments = 100;
    public const int Credits = 20;
    public const int DialDigits = 12;
    public const int RatchetMonths = 36;
    public const int History = 600;
    public const int BankLots = 2_000;
    public const int Generators = 1_000;
    public const int NameLength = 200;

    /// <summary>The most lines and bank lots in one answer: fifty for each bill of the longest run. It bounds memory.</summary>
    public const int Lines = 50 * Periods;

    /// <summary>The longest advice in a fault, which may list a tariff's names and be repeated for every row.</summary>
    public const int DetailLength = 1_000;

    public const decimal Quantity = 1_000_000_000m;
    public const decimal Price = 1_000_000m;
    public const decimal Balance = 1_000_000_000_000m;

    /// <summary>The most dollars that a percentage is taken of. Percentages of each other could grow without bound.</summary>
    public const decimal PercentageBase = 10_000_000_000_000_000_000_000m;

    /// <summary>Dollars per kWh above which a rate was probably typed in cents.</summary>
    public const decimal UsualRate = 2;

    public static DateOnly FirstDate { get; } = new(1900, 1, 1);

    public static DateOnly LastDate { get; } = new(2199, 12, 31);
}
