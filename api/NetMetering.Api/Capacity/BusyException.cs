namespace NetMetering.Api.Capacity;

/// <summary>The request does not fit in its scope's share of memory, spool or queue now.</summary>
internal sealed class BusyException : Exception;
