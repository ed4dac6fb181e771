using System.Diagnostics.CodeAnalysis;

namespace Sealwright;

/// <summary>
/// A stream whose first bytes <see cref="Envelope.Peek"/> has looked at, and that still gives all of them. Read it in
/// place of the source. It seeks if the source does, and disposing it disposes the source.
/// </summary>
public sealed class PeekedStream : Stream
{
    private readonly Stream _source;
    private ReadOnlyMemory<byte> _taken;

    internal PeekedStream(Stream source, ReadOnlyMemory<byte> taken)
    {
        _source = source;
        IsSealed = Envelope.IsSealed(taken.Span);
        if (source.CanSeek)
        {
            source.Position -= taken.Length;
        }
        else
        {
            _taken = taken;
        }
    }

    /// <summary>What <see cref="Envelope.IsSealed"/> says of the data.</summary>
    public bool IsSealed { get; }

    /// <inheritdoc/>
    public override bool CanRead => _source.CanRead;

    /// <inheritdoc/>
    public override bool CanWrite => false;

    /// <inheritdoc/>
    public override bool CanSeek => _source.CanSeek;

    /// <inheritdoc/>
    public override long Length => _source.Length;

    /// <inheritdoc/>
    public override long Position { get => _source.Position - _taken.Length; set => _source.Position = value; }

    /// <inheritdoc/>
    public override int Read(Span<byte> buffer)
    {
        // Old code often reads its IV in a single call, which must not come up short because of the peek.
        int replayed = Replay(buffer);
        return replayed == buffer.Length ? replayed : replayed + _source.Read(buffer[replayed..]);
    }

    /// <inheritdoc/>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The signature is that of Stream.")]
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        int replayed = Replay(buffer.Span);
        return replayed == buffer.Length
            ? replayed
            : replayed + await _source.ReadAsync(buffer[replayed..], cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc/>
    public override int Read(byte[] buffer, int offset, int count) => Read(new Span<byte>(buffer, offset, count));

    /// <inheritdoc/>
    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(new Memory<byte>(buffer, offset, count), cancellationToken).AsTask();

    /// <inheritdoc/>
    public override long Seek(long offset, SeekOrigin origin) => _source.Seek(offset, origin);

    /// <inheritdoc/>
    public override void Flush()
    {
    }

    /// <inheritdoc/>
    public override void Write(byte[] buffer, int offset, int count) =>
        throw new NotSupportedException("A PeekedStream is only read from.");

    /// <inheritdoc/>
    public override void SetLength(long value) => throw new NotSupportedException();

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        _taken = default;
        _source.Dispose();
        base.Dispose(disposing);
    }

    private int Replay(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _taken.Length);
        _taken.Span[..count].CopyTo(buffer);
        _taken = _taken[count..];
        return count;
    }
}
