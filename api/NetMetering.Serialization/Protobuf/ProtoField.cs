using System.Reflection;
using System.Text.Json.Serialization.Metadata;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using NetMetering.Serialization.Json;

namespace NetMetering.Serialization.Protobuf;

/// <summary>A field of a message, and the property of the contract record that it stands for.</summary>
internal sealed record ProtoField(FieldDescriptor Descriptor, PropertyInfo Property, bool IsRequired)
{
    /// <summary>The highest number whose tag takes two bytes.</summary>
    public const int MaxNumber = 2047;

    /// <summary>The type of one value: the property's, less any list or nullable around it.</summary>
    public Type ValueType { get; } = Descriptor.IsRepeated
        ? Property.PropertyType.GetGenericArguments()[0]
        : Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

    public bool IsVarint => Descriptor.FieldType is FieldType.Int32 or FieldType.Bool or FieldType.Enum;

    public bool IsRecord => Descriptor.FieldType == FieldType.Message && ValueType != typeof(Readings);

    /// <summary>True where protobuf leaves out a value that is really there: a zero, a false or an empty list.</summary>
    public bool HidesDefault => Descriptor.IsRepeated
        || (!Descriptor.HasPresence && Descriptor.FieldType is FieldType.Int32 or FieldType.Bool);

    public uint Tag => WireFormat.MakeTag(
        Descriptor.FieldNumber,
        IsVarint && !Descriptor.IsRepeated ? WireFormat.WireType.Varint : WireFormat.WireType.LengthDelimited);

    /// <summary>
    /// Pairs fields with properties by their JSON names. It throws unless the message mirrors the record, so no field is lost.
    /// </summary>
    public static ProtoField[] Of(MessageDescriptor message, Type record)
    {
        Dictionary<string, JsonPropertyInfo> properties = WireJson.Reading.GetTypeInfo(record).Properties
            .Where(property => property.Set is not null).ToDictionary(property => property.Name);
        ProtoField[] fields = [.. message.Fields.InFieldNumberOrder().Select(field =>
            properties.Remove(field.JsonName, out JsonPropertyInfo? property)
                ? new ProtoField(field, (PropertyInfo)property.AttributeProvider!, property.IsRequired)
                : throw Unpaired(field.Name))];
        Array.ForEach(fields, field => ArgumentOutOfRangeException.ThrowIfGreaterThan(field.Descriptor.FieldNumber, MaxNumber));
        if (fields.FirstOrDefault(field => field.ValueType.IsEnum && !field.HasSameValues()) is { } differing)
        {
            throw Unpaired(differing.Descriptor.Name);
        }

        return properties.Count == 0 ? fields : throw Unpaired(properties.Keys.First());

        InvalidOperationException Unpaired(string name) => new($"{message.Name} and {record.Name} differ in {name}.");
    }

    /// <summary>An enum's number on the wire is its value plus one, as zero stands for "not given".</summary>
    private bool HasSameValues() => Enum.GetNames(ValueType) is var names && names.Length == Descriptor.EnumType.Values.Count - 1
        && names.Index().All(name => Descriptor.EnumType.FindValueByNumber(name.Index + 1)?.Name.Replace("_", "")
            .EndsWith(name.Item, StringComparison.OrdinalIgnoreCase) == true);
}
