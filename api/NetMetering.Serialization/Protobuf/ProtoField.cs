using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace NetMetering.Serialization.Protobuf;

/// <summary>A field of a message, and the property of the contract record that it stands for.</summary>
internal sealed record ProtoField(FieldDescriptor Descriptor, PropertyInfo Property)
{
    /// <summary>The type of one value: the property's, less any list or nullable around it.</summary>
    public Type ValueType { get; } = Descriptor.IsRepeated
        ? Property.PropertyType.GetGenericArguments()[0]
        : Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

    public bool IsRequired { get; } = Property.IsDefined(typeof(RequiredMemberAttribute));

    public bool IsVarint => Descriptor.FieldType is FieldType.Int32 or FieldType.Bool or FieldType.Enum;

    public bool IsRecord => Descriptor.FieldType == FieldType.Message && ValueType != typeof(Readings);

    /// <summary>True where protobuf leaves out a value that is really there: a zero, a false or an empty list.</summary>
    public bool HidesDefault => Descriptor.IsRepeated
        || (!Descriptor.HasPresence && Descriptor.FieldType is FieldType.Int32 or FieldType.Bool);

    public uint Tag => WireFormat.MakeTag(
        Descriptor.FieldNumber,
        IsVarint && !Descriptor.IsRepeated ? WireFormat.WireType.Varint : WireFormat.WireType.LengthDelimited);

    /// <summary>Pairs them by name, and throws unless the message mirrors the record: no field may be lost on the way.</summary>
    public static ProtoField[] Of(MessageDescriptor message, Type record)
    {
        Dictionary<string, PropertyInfo> properties = record.GetProperties()
            .Where(property => property.CanWrite && !property.IsDefined(typeof(JsonIgnoreAttribute)))
            .ToDictionary(
                property => property.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name ?? property.Name,
                StringComparer.OrdinalIgnoreCase);
        ProtoField[] fields = [.. message.Fields.InFieldNumberOrder().Select(field =>
            properties.Remove(field.PropertyName, out PropertyInfo? property)
                ? new ProtoField(field, property)
                : throw Unpaired(field.Name))];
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
