using System.Text;

namespace NetMetering.Serialization.Json;

/// <summary>Takes JSON or YAML as editors save it.</summary>
internal static class Utf8Text
{
    /// <summary>The text as UTF-8 with no byte-order mark. UTF-16 is known by its mark.</summary>
    public static ReadOnlyMemory<byte> From(ReadOnlyMemory<byte> saved) => saved.Span switch
    {
        [0xEF, 0xBB, 0xBF, ..] => saved[3..],
        [0xFF, 0xFE, ..] => Encoding.UTF8.GetBytes(Encoding.Unicode.GetString(saved.Span[2..])),
        [0xFE, 0xFF, ..] => Encoding.UTF8.GetBytes(Encoding.BigEndianUnicode.GetString(saved.Span[2..])),
        _ => saved,
    };
}
