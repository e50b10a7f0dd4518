namespace NetMetering.Importers.Tables;

/// <summary>Takes the pieces of a date or time off the front of some text. Copy it to keep a place.</summary>
internal ref struct Cursor(ReadOnlySpan<char> text)
{
    public ReadOnlySpan<char> Rest { get; private set; } = text;

    public readonly char Next => Rest.IsEmpty ? '\0' : Rest[0];

    public bool Take(char wanted)
    {
        bool found = Next == wanted;
        Rest = found ? Rest[1..] : Rest;
        return found;
    }

    /// <summary>Takes a word, in any case, unless it is only the start of a longer one.</summary>
    public bool Take(string word)
    {
        bool found = Rest.StartsWith(word, StringComparison.OrdinalIgnoreCase)
            && (Rest.Length == word.Length || !char.IsLetter(Rest[word.Length]));
        Rest = found ? Rest[word.Length..] : Rest;
        return found;
    }

    /// <summary>Takes the first of some words that stands next.</summary>
    public bool TakeAny(params ReadOnlySpan<string> words)
    {
        foreach (string word in words)
        {
            if (Take(word))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Passes over space and any of some marks, and says whether there were any.</summary>
    public bool Skip(string marks = "")
    {
        int length = 0;
        while (length < Rest.Length && !char.IsAsciiDigit(Rest[length])
            && (char.IsWhiteSpace(Rest[length]) || marks.Contains(Rest[length])))
        {
            length++;
        }

        Rest = Rest[length..];
        return length > 0;
    }

    /// <summary>Takes digits and says how many. The value is that of the first nine.</summary>
    public int TakeDigits(out int value)
    {
        int length = value = 0;
        for (; length < Rest.Length && char.IsAsciiDigit(Rest[length]); length++)
        {
            value = length < 9 ? (value * 10) + (Rest[length] - '0') : value;
        }

        Rest = Rest[length..];
        return length;
    }

    /// <summary>Takes one of some names, or its first three or more letters, and gives its place from 1; else 0.</summary>
    public int TakeName(string[] names)
    {
        int length = 0;
        while (length < Rest.Length && char.IsAsciiLetter(Rest[length]))
        {
            length++;
        }

        for (int index = 0; length >= 3 && index < names.Length; index++)
        {
            if (names[index].AsSpan().StartsWith(Rest[..length], StringComparison.OrdinalIgnoreCase))
            {
                Rest = Rest[length..];
                return index + 1;
            }
        }

        return 0;
    }
}
