using System.Globalization;
using NetMetering.Engine.Validation;

namespace NetMetering.Api.Settings;

/// <summary>Reads a section of the settings as strictly as a request: a misspelt name or a bad value stops start-up.</summary>
internal sealed class SettingsSection
{
    private readonly IConfigurationSection _section;

    public SettingsSection(IConfiguration settings, string path, params string[] names)
    {
        _section = settings.GetSection(path);
        string choices = $"{_section.Path} takes: {string.Join(", ", names)}.";

        // A bare variable such as CATALOG may be the shell's own, so only a nested section refuses a value.
        if (path.Contains(':') && !string.IsNullOrEmpty(_section.Value))
        {
            throw new StartUpException($"The setting {_section.Path} is a section, and has no value of its own. {choices}");
        }

        IEnumerable<IConfigurationSection> given = _section.GetChildren();
        if (given.ExceptBy(names, child => child.Key, StringComparer.OrdinalIgnoreCase).ToArray() is [var stray, ..])
        {
            throw new StartUpException($"There is no setting {Hints.Quote(stray.Path)}. {choices}");
        }
    }

    /// <summary>An empty value is the same as none, as that is how a container's variable is unset.</summary>
    public string? Text(string name) => _section[name]?.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>Values separated by commas, or an array.</summary>
    public string[] List(string name) => [.. _section.GetSection(name).GetChildren()
        .Select(item => item.Value).Prepend(Text(name))
        .SelectMany(text => text?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [])];

    public TimeSpan Seconds(string name, double byDefault, double least, double most) => TimeSpan.FromSeconds(
        Text(name) is not { } text ? byDefault
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            && seconds >= least && seconds <= most
            ? seconds
            : throw Refuse(name, $"a number of seconds from {least} to {most}"));

    public int? Count(string name) => Text(name) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count > 0 ? count
        : throw Refuse(name, "a whole number above 0");

    public bool Flag(string name, bool byDefault) => Text(name) is not { } text ? byDefault
        : bool.TryParse(text, out bool flag) ? flag
        : throw Refuse(name, "true or false");

    /// <summary>The value is not repeated, since it may be a secret.</summary>
    public StartUpException Refuse(string name, string expected) =>
        new($"The setting {_section.Path}:{name} must be {expected}.");
}
