using System.Diagnostics.CodeAnalysis;

namespace Sealwright;

/// <summary>
/// Seals what is written to it into another stream, where a <c>CryptoStream</c> would encrypt. It holds up to 1 MiB
/// back, so the output is whole only after <see cref="FlushFinalBlock"/> or disposal. It is not thread safe.
/// </summary>
/// <remarks>
/// After a write fails or is cancelled, the output is never finished, and so is refused when it is opened. But disposal
/// cannot know of an exception in the caller's own code: see <see cref="FinishOnDispose"/>.
/// </remarks>
public sealed class SealingStream : Stream
{
    private readonly Stream _destination;
    private readonly bool _leaveOpen;
    private readonly StreamEncoder _encoder;
    private State _state = State.Open;

    /// <summary>Starts a sealed stream under the ring's newest key, which is made on first use.</summary>
    /// <param name="ring">The keys to use.</param>
    /// <param name="destination">Where the sealed bytes go.</param>
    /// <param name="leaveOpen">Whether the destination stays open when this stream is disposed.</param>
    /// <param name="associatedData">Up to 1,024 bytes that must be given again to open the stream.</param>
    /// <exception cref="KeyStoreException">The key store cannot be read or written.</exception>
    public SealingStream(KeyRing ring, Stream destination, bool leaveOpen = false, ReadOnlySpan<byte> associatedData = default)
    {
        ArgumentNullException.ThrowIfNull(ring);
        _destination = StreamArguments.Writable(destination);
        _leaveOpen = leaveOpen;
        _encoder = new StreamEncoder(ring, associatedData);
    }

    private enum State
    {
        Open,

        /// <summary>Set for the length of each write, so that it stays if the write throws.</summary>
        Broken,
        Finished,
        Disposed,
    }

    /// <summary>
    /// Whether disposal finishes the output, as a <c>CryptoStream</c>'s does. The default is true. Set it to false and
    /// call <see cref="FlushFinalBlock"/> last, so that an exception in your code does not leave a part that opens as if whole.
    /// </summary>
    public bool FinishOnDispose { get; set; } = true;

    /// <inheritdoc/>
    public override bool CanWrite => _state != State.Disposed;

    /// <inheritdoc/>
    public override bool CanRead => false;

    /// <inheritdoc/>
    public override bool CanSeek => false;

    /// <inheritdoc/>
    public override long Length => throw new NotSupportedException();

    /// <inheritdoc/>
    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <inheritdoc/>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        BeginWriting();
        while (!buffer.IsEmpty)
        {
            if (_encoder.IsFull)
            {
                WriteSegment(isLast: false);
            }

            buffer = buffer[_encoder.Add(buffer)..];
        }

        _state = State.Open;
    }

    /// <inheritdoc/>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The signature is that of Stream.")]
    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        BeginWriting();
        cancellationToken.ThrowIfCancellationRequested();
        while (!buffer.IsEmpty)
        {
            if (_encoder.IsFull)
            {
                await _destination.WriteAsync(_encoder.TakeSegment(isLast: false), cancellationToken).ConfigureAwait(false);
            }

            buffer = buffer[_encoder.Add(buffer.Span)..];
        }

        _state = State.Open;
    }

    /// <summary>Writes what was held back and marks the end. Nothing can be written afterwards. A second call does nothing.</summary>
    public void FlushFinalBlock()
    {
        if (_state != State.Finished)
        {
            BeginWriting();
            WriteSegment(isLast: true);
            _destination.Flush();
            _state = State.Finished;
        }
    }

    /// <inheritdoc cref="FlushFinalBlock"/>
    /// <param name="cancellationToken">Stops the write.</param>
    public async ValueTask FlushFinalBlockAsync(CancellationToken cancellationToken = default)
    {
        if (_state != State.Finished)
        {
            BeginWriting();
            await _destination.WriteAsync(_encoder.TakeSegment(isLast: true), cancellationToken).ConfigureAwait(false);
            await _destination.FlushAsync(cancellationToken).ConfigureAwait(false);
            _state = State.Finished;
        }
    }

    /// <summary>Flushes the destination. What is held back stays so, since segments have a fixed size.</summary>
    public override void Flush()
    {
        if (_state == State.Open)
        {
            _destination.Flush();
        }
    }

    /// <inheritdoc cref="Flush"/>
    /// <param name="cancellationToken">Stops the flush.</param>
    public override Task FlushAsync(CancellationToken cancellationToken) =>
        _state == State.Open ? _destination.FlushAsync(cancellationToken) : Task.CompletedTask;

    /// <inheritdoc/>
    public override void Write(byte[] buffer, int offset, int count)
    {
        ValidateBufferArguments(buffer, offset, count);
        Write(buffer.AsSpan(offset, count));
    }

    /// <inheritdoc/>
    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        ValidateBufferArguments(buffer, offset, count);
        return WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();
    }

    /// <inheritdoc/>
    public override void WriteByte(byte value) => Write(new ReadOnlySpan<byte>(in value));

    /// <inheritdoc/>
    public override int Read(byte[] buffer, int offset, int count) =>
        throw new NotSupportedException("A SealingStream is only written to.");

    /// <inheritdoc/>
    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    /// <inheritdoc/>
    public override void SetLength(long value) => throw new NotSupportedException();

    /// <inheritdoc/>
    public override async ValueTask DisposeAsync()
    {
        try
        {
            if (_state == State.Open && FinishOnDispose)
            {
                await FlushFinalBlockAsync().ConfigureAwait(false);
            }
        }
        finally
        {
            if (Release() is { } owned)
            {
                await owned.DisposeAsync().ConfigureAwait(false);
            }
        }

        await base.DisposeAsync().ConfigureAwait(false);
    }

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        try
        {
            if (_state == State.Open && FinishOnDispose)
            {
                FlushFinalBlock();
            }
        }
        finally
        {
            Release()?.Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>Returns the destination if it is now to be disposed.</summary>
    private Stream? Release()
    {
        bool ownsDestination = _state != State.Disposed && !_leaveOpen;
        _state = State.Disposed;
        _encoder.Dispose();
        return ownsDestination ? _destination : null;
    }

    private void WriteSegment(bool isLast)
    {
        ArraySegment<byte> segment = _encoder.TakeSegment(isLast);
        _destination.Write(segment.Array!, segment.Offset, segment.Count);
    }

    private void BeginWriting()
    {
        ObjectDisposedException.ThrowIf(_state == State.Disposed, this);
        _state = _state == State.Open ? State.Broken : throw new InvalidOperationException(_state == State.Finished
            ? "The sealed stream is finished, and nothing can be added to it."
            : "An earlier write failed or is still running, so the sealed stream cannot be continued. Start a new one.");
    }
}
