namespace NetMetering.Engine.Reviews;

/// <summary>Something in a catalog file that loads, but is probably not what its author meant.</summary>
/// <param name="Pointer">Its place in the file.</param>
/// <param name="Cause">What it does to bills, and what to write instead.</param>
internal sealed record Doubt(string Pointer, string Cause)
{
    /// <summary>Whether it cannot be right, because no bill can be computed with it.</summary>
    public bool IsFault { get; init; }
}

/// <summary>The day of a review, and how many days ahead it looks for prices that run out.</summary>
internal readonly record struct Horizon(DateOnly Today, int Days = Horizon.UsualDays)
{
    public const int UsualDays = 60;

    /// <summary>Whether a price that lasts through this day has run out, or soon will.</summary>
    public bool Reaches(DateOnly lastDay) => lastDay.DayNumber - Today.DayNumber <= Days;
}
