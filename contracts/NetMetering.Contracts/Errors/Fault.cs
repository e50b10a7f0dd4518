namespace NetMetering.Contracts;

/// <summary>One thing that is wrong with a request.</summary>
/// <param name="Pointer">The JSON pointer of the field; empty for the request as a whole.</param>
/// <param name="Code">A stable code for the kind of fault.</param>
/// <param name="Detail">What is wrong and what to do about it.</param>
public sealed record Fault(string Pointer, string Code, string Detail);

/// <summary>Something that a caller should know about an answer that still stands.</summary>
/// <param name="Code">A stable code for the kind of warning.</param>
/// <param name="Message">The warning in plain words.</param>
public sealed record Warning(string Code, string Message);
