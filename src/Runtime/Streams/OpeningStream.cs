using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;

namespace Sealwright;

/// <summary>
/// Reads the plaintext of a sealed stream, where a <c>CryptoStream</c> would decrypt. It is not thread safe.
/// </summary>
/// <remarks>
/// Each byte is checked before it is returned, but only reading to the end shows that the stream is whole. A read throws
/// <see cref="CryptographicException"/> or <see cref="KeyStoreException"/> as <see cref="Envelope.Open"/> does, and so
/// does every read after it. What <see cref="Envelope.Seal"/> made opens too, but is held in memory, and so is
/// refused past 64 MiB if the source cannot seek.
/// </remarks>
public sealed class OpeningStream : Stream
{
    private readonly Stream _source;
    private readonly bool _leaveOpen;
    private readonly StreamDecoder _decoder;
    private bool _readUnfinished;
    private bool _disposed;

    /// <summary>Wraps a sealed stream. Nothing is read yet.</summary>
    /// <param name="ring">The keys to use.</param>
    /// <param name="source">The sealed bytes, from its position to its end.</param>
    /// <param name="leaveOpen">Whether the source stays open when this stream is disposed.</param>
    /// <param name="associatedData">The value given when sealing.</param>
    public OpeningStream(KeyRing ring, Stream source, bool leaveOpen = false, ReadOnlySpan<byte> associatedData = default)
    {
        ArgumentNullException.ThrowIfNull(ring);
        _source = StreamArguments.Readable(source);
        _leaveOpen = leaveOpen;
        _decoder = new StreamDecoder(ring, associatedData.ToArray(), source.CanSeek ? Array.MaxLength : StreamDecoder.DefaultMessageLimit);
    }

    /// <inheritdoc/>
    public override bool CanRead => !_disposed;

    /// <inheritdoc/>
    public override bool CanSeek => false;

    /// <inheritdoc/>
    public override bool CanWrite => false;

    /// <inheritdoc/>
    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <inheritdoc/>
    public override long Length => throw new NotSupportedException();

    /// <summary>Fills the buffer unless the stream ends first, so code that reads only once still gets everything.</summary>
    /// <param name="buffer">Where the plaintext goes.</param>
    /// <returns>The number of bytes read, which is zero at the end.</returns>
    public override int Read(Span<byte> buffer)
    {
        BeginReading();
        int total = _decoder.Read(buffer);
        while (total < buffer.Length && _decoder.NeedsInput)
        {
            ArraySegment<byte> input = _decoder.GetInputBuffer();
            _decoder.Advance(_source.Read(input.Array!, input.Offset, input.Count));
            total += _decoder.Read(buffer[total..]);
        }

        _readUnfinished = false;
        return total;
    }

    /// <inheritdoc cref="Read(Span{byte})"/>
    /// <param name="buffer">Where the plaintext goes.</param>
    /// <param name="cancellationToken">Stops the read.</param>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The signature is that of Stream.")]
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        BeginReading();
        int total = _decoder.Read(buffer.Span);
        while (total < buffer.Length && _decoder.NeedsInput)
        {
            _decoder.Advance(await _source.ReadAsync(_decoder.GetInputBuffer(), cancellationToken).ConfigureAwait(false));
            total += _decoder.Read(buffer.Span[total..]);
        }

        _readUnfinished = false;
        return total;
    }

    /// <inheritdoc/>
    public override int Read(byte[] buffer, int offset, int count)
    {
        ValidateBufferArguments(buffer, offset, count);
        return Read(buffer.AsSpan(offset, count));
    }

    /// <inheritdoc/>
    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        ValidateBufferArguments(buffer, offset, count);
        return ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();
    }

    /// <inheritdoc/>
    public override int ReadByte()
    {
        byte value = 0;
        return Read(new Span<byte>(ref value)) == 0 ? -1 : value;
    }

    /// <inheritdoc/>
    public override void Write(byte[] buffer, int offset, int count) =>
        throw new NotSupportedException("An OpeningStream is only read from.");

    /// <inheritdoc/>
    public override void Flush()
    {
    }

    /// <inheritdoc/>
    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    /// <inheritdoc/>
    public override void SetLength(long value) => throw new NotSupportedException();

    /// <inheritdoc/>
    public override async ValueTask DisposeAsync()
    {
        if (Release() is { } owned)
        {
            await owned.DisposeAsync().ConfigureAwait(false);
        }

        await base.DisposeAsync().ConfigureAwait(false);
    }

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        Release()?.Dispose();
        base.Dispose(disposing);
    }

    // A read that threw may have taken plaintext that its caller never saw, and going on would leave a gap.
    private void BeginReading()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        _decoder.ThrowIfFailed();
        if (_readUnfinished)
        {
            throw new InvalidOperationException(
                "An earlier read failed or is still running, so the sealed stream cannot be continued. Open it again from its start.");
        }

        _readUnfinished = true;
    }

    /// <summary>Returns the source if it is now to be disposed.</summary>
    private Stream? Release()
    {
        bool ownsSource = !_disposed && !_leaveOpen;
        _disposed = true;
        _decoder.Dispose();
        return ownsSource ? _source : null;
    }
}
