using System.Text;
using System.Text.Unicode;

namespace Swarm.Dynamics;

/// <summary>The one place where the bytes of a user's file become text, with every line ended by '\n'.</summary>
internal static class TextFile
{
    public const int Megabyte = 1 << 20;

    /// <summary>The size limit of a data file: gravity, space weather, Earth orientation or CCSDS.</summary>
    public const int MaxDataBytes = 64 * Megabyte;

    // Longer marks come first, because UTF-32's little-endian mark starts with UTF-16's.
    private static readonly Encoding[] MarkedEncodings =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    private static readonly Encoding Legacy = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path, int maxBytes = MaxDataBytes)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InputException(path, 0, "this is a folder, not a file");
            using var stream = File.OpenRead(path);
            return Decode(path, ReadAtMost(stream, maxBytes) ?? throw TooLarge(path, maxBytes));
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(path, 0, "there is no such file");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, 0, $"the file cannot be read: {error.Message}");
        }
    }

    /// <summary>Reads UTF-8, UTF-16 or UTF-32, and whatever is none of them as Windows-1252.</summary>
    public static string Decode(string name, ReadOnlySpan<byte> bytes)
    {
        if (PackedFormat(bytes) is { } format)
            throw new InputException(name, 0, $"this is {format}, not text; unpack it or save it as plain text");

        string text;
        try
        {
            text = DetectEncoding(bytes).GetString(bytes.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes);
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(name, 0, "the file is cut short or damaged: it is not valid UTF-16 or UTF-32");
        }

        // Marks inside the text are left by joining files; Ctrl-Z is how DOS ended one.
        text = text.Replace("\uFEFF", "", StringComparison.Ordinal).TrimEnd('\u001A')
            .Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (text.IndexOf('\0', StringComparison.Ordinal) is >= 0 and var zero)
            throw new InputException(name, text.AsSpan(0, zero).Count('\n') + 1, "this is binary data, not text");
        return text;
    }

    public static InputException TooLarge(string name, int maxBytes) =>
        new(name, 0, FormattableString.Invariant($"the file is larger than the limit of {maxBytes / Megabyte} MB"));

    // A pipe has no length, so the limit is also kept while reading.
    private static byte[]? ReadAtMost(FileStream stream, int maxBytes)
    {
        if (stream.CanSeek && stream.Length > maxBytes)
            return null;
        using var content = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        var block = new byte[1 << 16];
        while (stream.Read(block) is > 0 and var count)
        {
            if (content.Length + count > maxBytes)
                return null;
            content.Write(block, 0, count);
        }

        return content.ToArray();
    }

    private static Encoding DetectEncoding(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in MarkedEncodings)
        {
            if (bytes.StartsWith(encoding.Preamble))
                return encoding;
        }

        // Every format here is mostly ASCII, so UTF-16 without a mark shows as a zero in every second byte.
        var start = bytes[..Math.Min(bytes.Length, 4096)];
        int evenZeros = 0, oddZeros = 0;
        for (var i = 0; i + 1 < start.Length; i += 2)
        {
            evenZeros += start[i] == 0 ? 1 : 0;
            oddZeros += start[i + 1] == 0 ? 1 : 0;
        }

        if (Math.Abs(oddZeros - evenZeros) > start.Length / 4)
            return MarkedEncodings[oddZeros > evenZeros ? 2 : 3];
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : Legacy;
    }

    private static string? PackedFormat(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0x1F, 0x8B, ..] => "a gzip archive",
        [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive or a spreadsheet",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an office document",
        [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => "a PDF document",
        _ => null,
    };
}
