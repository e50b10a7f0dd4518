namespace NetMetering.BillRuns.Sheets;

/// <summary>A column that an office's file may have.</summary>
/// <param name="name">Its name in the docs and in messages.</param>
/// <param name="aliases">Other headings for it, parted by spaces.</param>
internal sealed class Column(string name, string aliases = "")
{
    private readonly string _key = KeyOf(name);
    private readonly string[] _aliases = [.. aliases.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(KeyOf)];

    public static Column Account { get; } =
        new("account", "accountId accountNumber accountNo accountNum accountNbr acct acctNo acctNum acctNumber acctNbr id");

    public string Name => name;

    /// <summary>The letters and digits in lower case, so that firstDay, FIRST_DAY and First day compare equal.</summary>
    public static string KeyOf(string text) => string.Concat(text.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>The one name that is spelled like the text but for case and spacing; else the text as it is.</summary>
    public static string Spelling(string text, IEnumerable<string> names) =>
        names.Contains(text) ? text : names.Where(name => KeyOf(name) == KeyOf(text)).ToList() is [var only] ? only : text;

    public bool IsNamed(string key) => key == _key;

    public bool HasAlias(string key) => _aliases.Contains(key);
}

/// <summary>The columns of one kind of file.</summary>
/// <param name="Role">What the file holds, such as "reads".</param>
/// <param name="Columns">All that are read, apart from the account.</param>
/// <param name="Required">A file needs one column of each of these groups.</param>
internal sealed record SheetLayout(string Role, Column[] Columns, Column[][] Required);
