using System.Runtime.ExceptionServices;
using System.Security.Cryptography;

namespace Sealwright;

/// <summary>
/// Turns sealed bytes into checked plaintext. It does no I/O, so that every kind of reader shares it: while
/// <see cref="NeedsInput"/>, put bytes into <see cref="GetInputBuffer"/> and call <see cref="Advance"/>.
/// </summary>
internal sealed class StreamDecoder(KeyRing ring, byte[] associatedData, long messageLimit = StreamDecoder.DefaultMessageLimit)
    : IDisposable
{
    /// <summary>An envelope made by <see cref="Envelope.Seal"/> has one tag, so all of it must be held before any is released.</summary>
    public const int DefaultMessageLimit = 64 << 20;

    private readonly GrowingBuffer _input = new();
    private readonly GrowingBuffer _output = new();
    private Part _part = Part.Header;
    private int _filled;
    private ReadOnlyMemory<byte> _unread;
    private SegmentOpener? _opener;
    private ExceptionDispatchInfo? _failure;

    private enum Part
    {
        Header,
        Segments,
        Message,
        End,
    }

    /// <summary>Whether there is no plaintext to read, and the end is not reached.</summary>
    public bool NeedsInput => _unread.IsEmpty && _part != Part.End;

    // One byte past a segment shows that it is not the last, and one past the limit that a message is too long.
    private int Wanted => _part switch
    {
        Part.Header => StreamFormat.HeaderLength,
        Part.Segments => _opener!.NextSegmentLength + 1,
        _ => (int)Math.Min(messageLimit + 1, Array.MaxLength),
    };

    public void ThrowIfFailed() => _failure?.Throw();

    public ArraySegment<byte> GetInputBuffer()
    {
        ThrowIfFailed();
        _input.Reserve(_filled + 1, Math.Max(Wanted, StreamFormat.SegmentLength + 1));
        return new ArraySegment<byte>(_input.Bytes, _filled, Math.Min(_input.Bytes.Length, Wanted) - _filled);
    }

    /// <summary>Takes <paramref name="count"/> bytes from the input buffer. Zero says that the input has ended.</summary>
    public void Advance(int count)
    {
        ThrowIfFailed();
        _filled += count;
        if (count > 0 && _filled < Wanted)
        {
            return;
        }

        try
        {
            Decode(atEnd: count == 0);
        }
        catch (Exception error)
        {
            // A caller that swallows the error must not go on to see a clean end.
            _failure = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }

    /// <summary>Moves checked plaintext out, and returns its length.</summary>
    public int Read(Span<byte> destination)
    {
        int count = Math.Min(destination.Length, _unread.Length);
        _unread.Span[..count].CopyTo(destination);
        _unread = _unread[count..];
        return count;
    }

    public void Dispose()
    {
        _opener?.Dispose();
        _output.Clear();
    }

    private void Decode(bool atEnd)
    {
        ReadOnlySpan<byte> input = _input.Bytes.AsSpan(0, _filled);
        if (_part == Part.Header && MessageFormat.TryReadKeyId(input, out _))
        {
            _part = Part.Message;
            if (atEnd)
            {
                OpenMessage(input);
            }
        }
        else if (_part == Part.Header)
        {
            _opener = new SegmentOpener(ring, input, associatedData);
            (_part, _filled) = (Part.Segments, 0);
        }
        else if (_part == Part.Segments)
        {
            OpenSegment(atEnd ? input : input[..^1], isLast: atEnd);
        }
        else
        {
            OpenMessage(atEnd ? input : throw new CryptographicException(
                $"The data was sealed as one message, not as a stream, and is longer than the {messageLimit} bytes " +
                "that are held in memory for this source. Read it into an array and use Envelope.Open."));
        }
    }

    private void OpenSegment(ReadOnlySpan<byte> segment, bool isLast)
    {
        _output.Reserve(segment.Length, StreamFormat.SegmentLength);
        _unread = _output.Bytes.AsMemory(0, _opener!.Open(segment, _output.Bytes, isLast));
        if (isLast)
        {
            _part = Part.End;
        }
        else
        {
            _input.Bytes[0] = _input.Bytes[segment.Length];
            _filled = 1;
        }
    }

    private void OpenMessage(ReadOnlySpan<byte> envelope)
    {
        _output.Reserve(envelope.Length, envelope.Length);
        _unread = _output.Bytes.AsMemory(0, Envelope.OpenInto(ring, envelope, _output.Bytes, associatedData));
        _part = Part.End;
    }
}
