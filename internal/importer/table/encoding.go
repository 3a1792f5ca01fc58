package table

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"maxexposure/internal/importer/plan"
)

var codePages = map[string]*charmap.Charmap{
	"windows-1250": charmap.Windows1250,
	"windows-1251": charmap.Windows1251,
	"windows-1252": charmap.Windows1252,
	"macintosh":    charmap.Macintosh,
	"cp850":        charmap.CodePage850,
}

// decode returns a file's text. Unicode shows itself, so the given code page
// counts only for a file that is not Unicode.
func (b *Book) decode(data []byte, codePage string) (string, error) {
	var text string
	b.Encoding = "unicode"
	if order, width := wideForm(data); width > 1 {
		text = decodeWide(data, order, width)
	} else if utf8.Valid(data) {
		text = string(data)
	} else if bytes.HasPrefix(data, []byte("\ufeff")) && codePage == "" {
		return "", &plan.Note{Key: plan.Encoding, Text: "it is marked as UTF-8 but holds other bytes. Save it again, or choose its encoding"}
	} else {
		b.Encoding = codePage
		if codePages[codePage] == nil {
			b.Encoding = "windows-1252"
		}
		var decoded strings.Builder
		page := codePages[b.Encoding]
		for _, c := range bytes.TrimPrefix(data, []byte("\ufeff")) {
			decoded.WriteRune(page.DecodeByte(c))
		}
		if text = decoded.String(); b.Encoding != codePage {
			b.Doubtful = firstAccentedWord(text)
		}
	}
	// DOS programs end a file with Ctrl-Z.
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a\x00")
	if strings.ContainsFunc(text[:min(len(text), 4096)], func(r rune) bool { return r < '\t' }) {
		return "", errors.New("it is not text. Import CSV, TSV, .xlsx or GeoJSON")
	}
	return text, nil
}

// wideForm recognises UTF-16 and UTF-32 by their mark, or by the zero bytes
// that digits and separators have in them.
func wideForm(data []byte) (binary.ByteOrder, int) {
	var zeros [2]int
	head := data[:min(len(data), 1024)]
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return binary.LittleEndian, 4
	case starts("\x00\x00\xfe\xff"):
		return binary.BigEndian, 4
	case starts("\xff\xfe"), !starts("\xfe\xff") && zeros[1] > len(head)/8+4*zeros[0]:
		return binary.LittleEndian, 2
	case starts("\xfe\xff"), zeros[0] > len(head)/8+4*zeros[1]:
		return binary.BigEndian, 2
	}
	return nil, 1
}

func decodeWide(data []byte, order binary.ByteOrder, width int) string {
	var text strings.Builder
	for ; len(data) >= width; data = data[width:] {
		r := rune(order.Uint16(data))
		if width == 4 {
			r = rune(order.Uint32(data))
		} else if utf16.IsSurrogate(r) && len(data) >= 4 {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); pair != unicode.ReplacementChar {
				r, data = pair, data[2:]
			}
		}
		text.WriteRune(r)
	}
	return text.String()
}

func firstAccentedWord(text string) string {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r < 'A' || r == '|' }) {
		if strings.ContainsFunc(word, func(r rune) bool { return r > unicode.MaxASCII }) {
			return word
		}
	}
	return ""
}

// trim removes padding, the invisible kinds too.
func trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\ufeff' || '\u200b' <= r && r <= '\u200f'
	})
}
