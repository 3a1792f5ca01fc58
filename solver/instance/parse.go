package instance

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"unicode/utf16"
	"unicode/utf8"

	"maxexposure/internal/decimal"
	"maxexposure/internal/jsonscan"
	"maxexposure/internal/limit"
)

const (
	formatName = "max-exposure"
	// formatVersion is what Write writes, and the newest that Parse reads.
	formatVersion = 1
)

// Read reads an instance file to its end and parses it.
func Read(r io.Reader) (*Instance, error) {
	data, err := limit.ReadAll(r, limit.FileBytes)
	if err != nil {
		return nil, err
	}
	return Parse(data)
}

// Parse reads and validates an instance file: JSON in UTF-8 or UTF-16, gzipped
// or not. Fields that it does not know are passed over.
func Parse(data []byte) (*Instance, error) {
	data, err := limit.Gunzip(data, limit.TextBytes)
	if err != nil {
		return nil, err
	}
	if data, err = toUTF8(data); err != nil {
		return nil, err
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, errors.New("the file is empty")
	}
	p := parser{Scanner: jsonscan.New(data)}
	in := p.instance()
	if p.Err() != nil {
		// A newer or foreign file may fail anywhere, and its header says why.
		if header := readHeader(data); header.format != "" && header.version != 0 && header.check() != nil {
			return nil, header.check()
		}
		return nil, p.Err()
	}
	if err := p.header.check(); err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return in, nil
}

func toUTF8(data []byte) ([]byte, error) {
	var order binary.ByteOrder
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), len(data) > 1 && data[0] != 0 && data[1] == 0:
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), len(data) > 1 && data[0] == 0 && data[1] != 0:
		order = binary.BigEndian
	}
	if order != nil {
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		data = []byte(string(utf16.Decode(units)))
	}
	if !utf8.Valid(data) {
		line := 1
		for text := range bytes.Lines(data) {
			if !utf8.Valid(text) {
				break
			}
			line++
		}
		return nil, fmt.Errorf("line %d: this is not UTF-8 or UTF-16 text; save the instance as JSON in UTF-8", line)
	}
	return bytes.TrimPrefix(data, []byte("\ufeff")), nil
}

type header struct {
	format  string
	version float64
}

func (h *header) field(s *jsonscan.Scanner, key []byte) {
	switch string(key) {
	case "format":
		h.format = s.String()
	case "version":
		h.version = s.Number()
	default:
		s.Skip()
	}
}

func readHeader(data []byte) (h header) {
	s := jsonscan.New(data)
	s.Object(func(key []byte) { h.field(s, key) })
	return h
}

func (h header) check() error {
	switch {
	case h.format != formatName:
		return fmt.Errorf(`this is not an instance file: it lacks "format": %q`, formatName)
	case h.version > formatVersion:
		return fmt.Errorf("the file has format version %v, and this release reads up to version %d; update Max Exposure", h.version, formatVersion)
	case h.version != formatVersion:
		return fmt.Errorf(`the file lacks "version": %d`, formatVersion)
	}
	return nil
}

type parser struct {
	*jsonscan.Scanner
	header            header
	vertices, members int
}

// within stops the parse at a limit, before the memory is spent.
func (p *parser) within(count, most int, things string) {
	if count > most {
		p.Fail(tooMany(most, things).Error())
	}
}

func tooMany(most int, things string) error {
	return fmt.Errorf("there are more than the limit of %s %s", decimal.Text(float64(most)), things)
}

func (p *parser) instance() *Instance {
	in := &Instance{Space: Plane}
	p.Object(func(key []byte) {
		switch string(key) {
		case "name":
			in.Name = p.String()
		case "description":
			in.Description = p.String()
		case "credit":
			in.Credit = p.String()
		case "construction":
			in.Construction = p.String()
		case "space":
			in.Space = Space(p.String())
		case "k":
			in.K = p.Number()
		case "points":
			p.Array(func(int) {
				in.Points = append(in.Points, p.point())
				p.within(len(in.Points), limit.Points, "points")
			})
		case "ranges":
			p.Array(func(int) {
				in.Ranges = append(in.Ranges, p.oneRange())
				p.within(len(in.Ranges), limit.Ranges, "ranges")
			})
		default:
			p.header.field(p.Scanner, key)
		}
	})
	p.End()
	return in
}

func (p *parser) point() Point {
	point := Point{X: math.NaN(), Y: math.NaN(), Weight: 1}
	p.Object(func(key []byte) {
		switch string(key) {
		case "x":
			point.X = p.Number()
		case "y":
			point.Y = p.Number()
		case "weight":
			point.Weight = p.Number()
		case "name":
			point.Name = p.String()
		default:
			p.Skip()
		}
	})
	if math.IsNaN(point.X) || math.IsNaN(point.Y) {
		p.Fail(`a point needs a number for both "x" and "y"`)
	}
	return point
}

func (p *parser) oneRange() Range {
	r, shapes := Range{Cost: 1}, 0
	p.Object(func(key []byte) {
		switch string(key) {
		case "name":
			r.Name = p.String()
		case "cost":
			r.Cost = p.Number()
		case "protected":
			r.Protected = p.Bool()
		default:
			if shape := p.shape(key); shape != nil {
				r.Shape = shape
				shapes++
			}
		}
	})
	if shapes != 1 {
		p.Fail(fmt.Sprintf("a range needs exactly one of rect, disk, polygon, multipolygon and members, and this has %d", shapes))
	}
	return r
}

// shape skips the value and returns nil where the key names no shape.
func (p *parser) shape(key []byte) Shape {
	switch string(key) {
	case "rect":
		v := p.numbers(4, 4, "[x0, y0, x1, y1]")
		return Rect{v[0], v[1], v[2], v[3]}
	case "disk":
		v := p.numbers(3, 3, "[x, y, r]")
		return Disk{v[0], v[1], v[2]}
	case "polygon":
		return p.ring()
	case "multipolygon":
		var parts MultiPolygon
		p.Array(func(int) {
			var rings []Polygon
			p.Array(func(int) { rings = append(rings, p.ring()) })
			if parts = append(parts, rings); len(rings) == 0 {
				p.Fail("a part needs an outer ring")
			}
		})
		return parts
	case "members":
		return p.memberList()
	}
	p.Skip()
	return nil
}

func (p *parser) numbers(least, most int, form string) (values [4]float64) {
	count := 0
	p.Array(func(i int) {
		values[min(i, len(values)-1)] = p.Number()
		count++
	})
	if count < least || count > most {
		p.Fail(fmt.Sprintf("expected %s, found %s", form, decimal.Count(count, "number")))
	}
	return values
}

func (p *parser) ring() (ring Polygon) {
	p.Array(func(int) {
		v := p.numbers(2, 4, "[x, y]") // GeoJSON positions may carry a height
		ring = append(ring, Vertex{v[0], v[1]})
		p.vertices++
		p.within(p.vertices, limit.Vertices, "polygon vertices")
	})
	if len(ring) < minVertices {
		p.Fail(shortRing(ring).Error())
	}
	return ring
}

func (p *parser) memberList() Members {
	members := Members{}
	p.Array(func(int) {
		index := p.Number()
		if index != math.Trunc(index) || math.Abs(index) > math.MaxInt32 {
			p.Fail(fmt.Sprintf("%v is not a point's index", index))
		}
		members = append(members, int(index))
		p.members++
		p.within(p.members, limit.Members, "listed members")
	})
	return members
}
