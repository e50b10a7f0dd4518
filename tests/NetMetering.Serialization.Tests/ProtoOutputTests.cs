using Google.Protobuf;
using NetMetering.Serialization.Output;
using NetMetering.Serialization.Protobuf;

namespace NetMetering.Serialization.Tests;

public class ProtoOutputTests
{
    /// <summary>The lengths cross those at which a length takes another byte, and at which the buffer grows.</summary>
    [Theory]
    [InlineData(15, 'a')]
    [InlineData(16, 'a')]
    [InlineData(ProtoField.MaxNumber, 'é')]
    public void Text_of_any_length_in_a_message_is_written_as_the_library_writes_it(int field, char letter)
    {
        uint tag = WireFormat.MakeTag(field, WireFormat.WireType.LengthDelimited);
        foreach (int length in Enumerable.Range(3, 14).SelectMany(power => Enumerable.Range((1 << power) - 8, 10)))
        {
            string text = new(letter, length);
            using var output = new PooledBuffer(16);

            ProtoOutput.Record(output, tag, text, (message, value) => ProtoOutput.String(message, tag, value));

            Assert.Equal(Field(tag, Field(tag, ByteString.CopyFromUtf8(text))).Span, output.Written.Span);
        }
    }

    private static ByteString Field(uint tag, ByteString value)
    {
        using var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes))
        {
            output.WriteTag(tag);
            output.WriteBytes(value);
        }

        return ByteString.CopyFrom(bytes.ToArray());
    }
}
