package limit

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// TooLarge is the error for input past a limit in bytes.
type TooLarge struct{ Limit int }

func (e TooLarge) Error() string {
	return fmt.Sprintf("the data is larger than the limit of %d MB", e.Limit>>20)
}

// ReadAll reads to the end, and refuses more than most bytes. It joins the
// pieces only once they are known to fit.
func ReadAll(r io.Reader, most int) ([]byte, error) {
	var pieces [][]byte
	for size := 0; size <= most; {
		piece, err := io.ReadAll(io.LimitReader(r, 1<<20))
		if err != nil || len(piece) == 0 {
			return bytes.Join(pieces, nil), err
		}
		pieces, size = append(pieces, piece), size+len(piece)
	}
	return nil, TooLarge{most}
}

// Gunzip inflates gzipped data to at most the given size. Other data comes
// back as it is.
func Gunzip(data []byte, most int) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		return data, nil
	}
	text, size, err := inflate(data, statedSize(data, most), most)
	if err == nil && size > len(text) && size <= most {
		text, size, err = inflate(data, size, most)
	}
	switch {
	case size > most:
		return nil, fmt.Errorf("once decompressed, %w", TooLarge{most})
	case err == nil:
		return text, nil
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the compressed data is cut off before its end")
	default:
		return nil, fmt.Errorf("the compressed data is damaged (%w)", err)
	}
}

// statedSize returns the size in a gzip trailer, or 0 where it cannot be used.
// It is only a hint: it wraps at 4 GB, and tells of the last member alone.
func statedSize(data []byte, most int) int {
	if len(data) < 4 {
		return 0
	}
	if size := binary.LittleEndian.Uint32(data[len(data)-4:]); size <= uint32(most) {
		return int(size)
	}
	return 0
}

// inflate keeps the first bytes and only counts the rest, up to one past most,
// so that refusing a file takes no memory.
func inflate(data []byte, keep, most int) (kept []byte, size int, err error) {
	inflater, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, 0, err
	}
	kept = make([]byte, keep)
	if _, err := io.ReadFull(inflater, kept); err != nil {
		return nil, 0, err
	}
	rest, err := io.Copy(io.Discard, io.LimitReader(inflater, int64(most-keep)+1))
	return kept, keep + int(rest), err
}
