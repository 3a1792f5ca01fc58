// Package jsonscan reads JSON value by value, with errors that give the line,
// the column and the path. It exists because encoding/json gives no place for
// a wrong value and, in WebAssembly, is too slow for 100,000 points.
package jsonscan

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"maxexposure/internal/decimal"
)

const (
	maxDepth     = 64
	maxPathShown = 8
	maxKeyKept   = 100
	delimiters   = ",:]} \t\r\n"
)

// Scanner reads one document. After the first error every call does nothing,
// so callers check Err once at the end.
type Scanner struct {
	// NotNull lists the keys whose null is left to the reader, to be refused.
	NotNull []string

	data []byte
	at   int
	path []step
	err  error
}

// step is an object's key or, where key is nil, an array's index.
type step struct {
	key   []byte
	index int
}

// New returns a scanner at the start of data.
func New(data []byte) *Scanner { return &Scanner{data: data} }

// Err returns the first error.
func (s *Scanner) Err() error { return s.err }

// Fail records an error at the current place.
func (s *Scanner) Fail(cause string) {
	if s.err != nil {
		return
	}
	before := s.data[:s.at]
	line := 1 + bytes.Count(before, []byte{'\n'})
	column := 1 + utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])
	var path strings.Builder
	for _, step := range s.path[:min(len(s.path), maxPathShown)] {
		if step.key == nil {
			fmt.Fprintf(&path, "[%d]", step.index)
		} else {
			fmt.Fprintf(&path, ".%.40s", step.key)
		}
	}
	place := fmt.Sprintf("line %d, column %d", line, column)
	if path.Len() > 0 {
		place = strings.TrimPrefix(path.String(), ".") + " (" + place + ")"
	}
	s.err = fmt.Errorf("%s: %s", place, cause)
	s.at = len(s.data)
}

func (s *Scanner) unexpected(wanted string) {
	rest := s.data[s.at:]
	if len(rest) == 0 || len(s.path) > 0 && !bytes.ContainsAny(rest, delimiters) {
		s.Fail("the JSON is cut off where " + wanted + " should follow")
		return
	}
	if end := bytes.IndexAny(rest[1:], delimiters); end >= 0 {
		rest = rest[:end+1]
	}
	s.Fail(fmt.Sprintf("expected %s, found “%s”", wanted, strings.ToValidUTF8(fmt.Sprintf("%.24s", rest), "?")))
}

// peek skips white space and returns the next byte, or 0 at the end.
func (s *Scanner) peek() byte {
	for ; s.at < len(s.data); s.at++ {
		if c := s.data[s.at]; c != ' ' && c != '\n' && c != '\r' && c != '\t' {
			return c
		}
	}
	return 0
}

func (s *Scanner) take(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

func (s *Scanner) takeWord(word string) bool {
	if s.peek() != word[0] || !bytes.HasPrefix(s.data[s.at:], []byte(word)) {
		return false
	}
	s.at += len(word)
	return true
}

// End checks that nothing follows the document.
func (s *Scanner) End() {
	if s.peek(); s.at < len(s.data) {
		s.unexpected("the end of the file")
	}
}

// Object calls field, which must read one value, for each key. A null value
// counts as a missing key, but see NotNull.
func (s *Scanner) Object(field func(key []byte)) {
	if !s.take('{') {
		s.unexpected("an object in { }")
		return
	}
	if s.take('}') {
		return
	}
	for s.err == nil {
		key := s.quoted("a key in double quotes", maxKeyKept)
		if !s.take(':') {
			s.unexpected("a colon")
			return
		}
		if s.peek() != 'n' || slices.Contains(s.NotNull, string(key)) || !s.takeWord("null") {
			s.path = append(s.path, step{key: key})
			field(key)
			s.path = s.path[:len(s.path)-1]
		}
		if s.take('}') {
			return
		}
		if !s.take(',') {
			s.unexpected("a comma or }")
		}
	}
}

// Array calls item, which must read one value, for each element.
func (s *Scanner) Array(item func(index int)) {
	if !s.take('[') {
		s.unexpected("a list in [ ]")
		return
	}
	if s.take(']') {
		return
	}
	for i := 0; s.err == nil; i++ {
		s.path = append(s.path, step{index: i})
		item(i)
		s.path = s.path[:len(s.path)-1]
		if s.take(']') {
			return
		}
		if !s.take(',') {
			s.unexpected("a comma or ]")
		}
	}
}

// Skip reads a value of any kind and drops it.
func (s *Scanner) Skip() {
	switch c := s.peek(); {
	case len(s.path) > maxDepth:
		s.Fail(fmt.Sprintf("values are nested more than %d deep", maxDepth))
	case c == '{':
		s.Object(func([]byte) { s.Skip() })
	case c == '[':
		s.Array(func(int) { s.Skip() })
	case c == '"':
		s.quoted("text", 0)
	case s.takeWord("true"), s.takeWord("false"), s.takeWord("null"):
	default:
		s.Number()
	}
}

// Bool reads true or false.
func (s *Scanner) Bool() bool {
	if s.takeWord("true") {
		return true
	}
	if !s.takeWord("false") {
		s.unexpected("true or false")
	}
	return false
}

// Number reads a finite number.
func (s *Scanner) Number() float64 {
	s.peek()
	if value, ok := s.shortNumber(); ok {
		return value
	}
	end := s.at
	for ; end < len(s.data); end++ {
		if c := s.data[end]; (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			break
		}
	}
	value, err := strconv.ParseFloat(string(s.data[s.at:end]), 64)
	if err != nil {
		s.unexpected("a finite number")
		return 0
	}
	s.at = end
	return value
}

// shortNumber reads a number of up to 15 digits with no exponent, which one
// division rounds correctly. In WebAssembly that is far quicker than strconv.
func (s *Scanner) shortNumber() (value float64, ok bool) {
	rest := s.data[s.at:]
	whole, digits, divisor, step := 0.0, 0, 1.0, 1.0
	for i, c := range rest {
		switch {
		case c >= '0' && c <= '9' && digits < 15:
			whole, digits, divisor = whole*10+float64(c-'0'), digits+1, divisor*step
		case c == '-' && i == 0:
			divisor = -1
		case c == '.' && step == 1:
			step = 10
		case digits > 0 && (c == ',' || c == '}' || c == ']' || c <= ' '):
			s.at += i
			return whole / divisor, true
		default:
			return 0, false
		}
	}
	return 0, false
}

// String reads text in double quotes, of at most the given length.
func (s *Scanner) String(mostBytes int) string {
	text := s.quoted("text in double quotes", mostBytes)
	if len(text) > mostBytes {
		s.Fail(fmt.Sprintf("the text is longer than the limit of %s", decimal.Count(mostBytes, "byte")))
		return ""
	}
	return string(text)
}

// quoted returns a slice of the input where the text has no escapes. Of
// text longer than keep it may return only a start, also longer than keep.
func (s *Scanner) quoted(wanted string, keep int) []byte {
	if !s.take('"') {
		s.unexpected(wanted)
		return nil
	}
	var text []byte
	for from := s.at; s.at < len(s.data); {
		switch c := s.data[s.at]; {
		case c == '"':
			s.at++
			if text == nil {
				return s.data[from : s.at-1]
			}
			return append(text, s.data[from:s.at-1]...)
		case c == '\\':
			before := s.data[from:s.at]
			if escaped := s.escape(); len(text) <= keep {
				text = utf8.AppendRune(append(text, before...), escaped)
			}
			from = s.at
		case c == '\n':
			s.Fail("the text's closing quote is missing")
		default:
			s.at++
		}
	}
	s.unexpected("a closing quote")
	return nil
}

// escape reads what follows a backslash.
func (s *Scanner) escape() rune {
	if s.at+1 < len(s.data) {
		if i := strings.IndexByte(`"\/bfnrt`, s.data[s.at+1]); i >= 0 {
			s.at += 2
			return rune("\"\\/\b\f\n\r\t"[i])
		}
	}
	first, ok := s.codeUnit()
	if !ok {
		s.unexpected(`an escape such as \n or \u00e9`)
		return utf8.RuneError
	}
	s.at += 6
	if second, ok := s.codeUnit(); ok && utf16.DecodeRune(first, second) != utf8.RuneError {
		s.at += 6
		return utf16.DecodeRune(first, second)
	}
	return first
}

func (s *Scanner) codeUnit() (rune, bool) {
	rest := s.data[s.at:]
	if len(rest) < 6 || rest[0] != '\\' || rest[1] != 'u' {
		return 0, false
	}
	unit, err := strconv.ParseUint(string(rest[2:6]), 16, 16)
	return rune(unit), err == nil
}
