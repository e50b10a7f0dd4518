using System.Text;
using System.Text.RegularExpressions;

namespace NetMetering.Api.Tests.Docs;

/// <summary>The request that a curl command would send from the repository's root. It throws on what it cannot copy.</summary>
internal static partial class Curl
{
    private const string Service = "http://127.0.0.1:5080";

    // Outside single quotes, only what a shell leaves as it is. Any other character is caught by the last group.
    [GeneratedRegex("""(?:'(?<part>[^']*)'|"(?<part>[^"$`\\]*)"|(?<part>[\w@%+=:,./?-]+))+|\\\n| |(?<stray>.|\n)""")]
    private static partial Regex Word { get; }

    public static HttpRequestMessage Parse(string command)
    {
        var words = new Queue<string>(Words(command));
        Require(words.Dequeue() == "curl", "A block with a curl command holds nothing else.");
        var request = new HttpRequestMessage();
        List<string> headers = [];
        string? method = null;
        while (words.TryDequeue(out string? word))
        {
            switch (word)
            {
                case "-s":
                    break;
                case "-X":
                    method = words.Dequeue();
                    break;
                case "-H":
                    headers.Add(words.Dequeue());
                    break;
                case "-F":
                    AddPart((MultipartFormDataContent)(request.Content ??= new MultipartFormDataContent()), words.Dequeue());
                    break;
                case "-d" or "--data" or "--data-binary" or "--json":
                    Require(request.Content is null, "Give one body.");
                    request.Content = Body(word, words.Dequeue());
                    break;
                default:
                    Require(word.StartsWith($"{Service}/", StringComparison.Ordinal) && request.RequestUri is null,
                        $"'{word}' is neither a known option nor the one address under {Service}.");
                    request.RequestUri = new Uri(word[Service.Length..], UriKind.Relative);
                    break;
            }
        }

        request.Method = new HttpMethod(method ?? (request.Content is null ? "GET" : "POST"));
        headers.ForEach(header => SetHeader(request, header.Split(':', 2, StringSplitOptions.TrimEntries)));
        return request;
    }

    private static IEnumerable<string> Words(string command)
    {
        foreach (Match word in Word.Matches(command.Trim()))
        {
            Require(!word.Groups["stray"].Success, $"A shell would not pass '{word.Value}' on to curl. Quote it.");
            if (word.Groups["part"].Success)
            {
                yield return string.Concat(word.Groups["part"].Captures.Select(part => part.Value));
            }
        }
    }

    private static ByteArrayContent Body(string option, string value)
    {
        byte[] body = value is not ['@', .. var path] ? Encoding.UTF8.GetBytes(value)
            : option is "-d" or "--data" ? [.. Read(path).Where(next => next is not ((byte)'\r' or (byte)'\n'))]
            : Read(path);
        string type = option == "--json" ? "application/json" : "application/x-www-form-urlencoded";
        return new ByteArrayContent(body) { Headers = { ContentType = new(type) } };
    }

    private static void AddPart(MultipartFormDataContent form, string part)
    {
        string[] pair = part.Split('=', 2);
        if (pair[1] is ['@', .. var path])
        {
            form.Add(new ByteArrayContent(Read(path)), pair[0], Path.GetFileName(path));
        }
        else
        {
            form.Add(new ByteArrayContent(Encoding.UTF8.GetBytes(pair[1])), pair[0]);
        }
    }

    private static void SetHeader(HttpRequestMessage request, string[] header)
    {
        if (!request.Headers.TryAddWithoutValidation(header[0], header[1]))
        {
            request.Content!.Headers.Remove(header[0]);
            request.Content.Headers.Add(header[0], header[1]);
        }
    }

    private static byte[] Read(string path) => File.ReadAllBytes(Repository.PathOf(path));

    private static void Require(bool holds, string otherwise) => _ = holds ? 0 : throw new FormatException(otherwise);
}
