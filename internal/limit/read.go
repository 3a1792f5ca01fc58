package limit

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// TooLarge is the error for input past a limit in bytes.
type TooLarge struct{ Limit int }

func (e TooLarge) Error() string {
	return fmt.Sprintf("the data is larger than the limit of %d MB", e.Limit>>20)
}

// ReadAll reads to the end, and refuses more than most bytes.
func ReadAll(r io.Reader, most int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(most)+1))
	if len(data) > most {
		return nil, TooLarge{most}
	}
	return data, err
}

// Gunzip inflates gzipped data to at most the given size. Other data comes
// back as it is.
func Gunzip(data []byte, most int) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		return data, nil
	}
	inflater, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = ReadAll(inflater, most)
	}
	switch {
	case err == nil:
		return data, nil
	case errors.Is(err, TooLarge{most}):
		return nil, fmt.Errorf("once decompressed, %w", err)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the compressed data is cut off before its end")
	default:
		return nil, fmt.Errorf("the compressed data is damaged (%w)", err)
	}
}
