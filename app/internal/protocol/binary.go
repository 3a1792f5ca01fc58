package protocol

import (
	"encoding/binary"
	"math"

	"maxexposure/internal/incidence"
	"maxexposure/solver/instance"
)

// Instances and incidences cross between threads in a flat binary form, since
// JSON would hold the page up for a second at 100,000 points. Both ends are
// the same build and nothing is stored, so the form has no version or checks.

const (
	rectTag = iota
	diskTag
	polygonTag
	multiPolygonTag
	membersTag
)

type packer struct{ data []byte }

func (p *packer) int(n int) { p.data = binary.LittleEndian.AppendUint32(p.data, uint32(n)) }

func (p *packer) floats(values ...float64) {
	for _, v := range values {
		p.data = binary.LittleEndian.AppendUint64(p.data, math.Float64bits(v))
	}
}

func (p *packer) bytes(data []byte) {
	p.int(len(data))
	p.data = append(p.data, data...)
}

func (p *packer) text(text string) {
	p.int(len(text))
	p.data = append(p.data, text...)
}

func packList[T any](p *packer, items []T, pack func(T)) {
	p.int(len(items))
	for _, item := range items {
		pack(item)
	}
}

func (p *packer) ring(ring instance.Polygon) {
	packList(p, ring, func(v instance.Vertex) { p.floats(v.X, v.Y) })
}

func (p *packer) oneRange(r instance.Range) {
	switch s := r.Shape.(type) {
	case instance.Rect:
		p.int(rectTag)
		p.floats(s.X0, s.Y0, s.X1, s.Y1)
	case instance.Disk:
		p.int(diskTag)
		p.floats(s.X, s.Y, s.R)
	case instance.Polygon:
		p.int(polygonTag)
		p.ring(s)
	case instance.MultiPolygon:
		p.int(multiPolygonTag)
		packList(p, s, func(rings []instance.Polygon) { packList(p, rings, p.ring) })
	case instance.Members:
		p.int(membersTag)
		packList(p, s, p.int)
	}
	p.floats(r.Cost)
	protected := 0
	if r.Protected {
		protected = 1
	}
	p.int(protected)
	p.text(r.Name)
}

// PackInstance returns an instance's binary form.
func PackInstance(in *instance.Instance) []byte {
	p := &packer{make([]byte, 0, 256+28*len(in.Points)+52*len(in.Ranges))}
	packList(p, []string{in.Name, in.Description, in.Credit, in.Construction, string(in.Space)}, p.text)
	p.floats(in.K)
	packList(p, in.Points, func(point instance.Point) {
		p.floats(point.X, point.Y, point.Weight)
		p.text(point.Name)
	})
	packList(p, in.Ranges, p.oneRange)
	return p.data
}

// PackIncidence returns an incidence's binary form.
func PackIncidence(cover *incidence.Incidence) []byte {
	lists := [][]int32{cover.RangesOf.Start, cover.RangesOf.Items, cover.PointsIn.Start, cover.PointsIn.Items}
	p := &packer{make([]byte, 0, 4*(4+len(lists[0])+len(lists[2])+2*len(lists[1])))}
	for _, list := range lists {
		p.int(len(list))
		for _, n := range list {
			p.int(int(n))
		}
	}
	return p.data
}

type unpacker struct {
	data []byte
	at   int
}

func (u *unpacker) int() int {
	u.at += 4
	return int(binary.LittleEndian.Uint32(u.data[u.at-4:]))
}

func (u *unpacker) float() float64 {
	u.at += 8
	return math.Float64frombits(binary.LittleEndian.Uint64(u.data[u.at-8:]))
}

func (u *unpacker) bytes() []byte {
	length := u.int()
	u.at += length
	return u.data[u.at-length : u.at : u.at]
}

func (u *unpacker) text() string { return string(u.bytes()) }

func unpackList[T any](u *unpacker, unpack func() T) []T {
	items := make([]T, u.int())
	for i := range items {
		items[i] = unpack()
	}
	return items
}

func (u *unpacker) ring() instance.Polygon {
	return unpackList(u, func() instance.Vertex { return instance.Vertex{X: u.float(), Y: u.float()} })
}

func (u *unpacker) shape() instance.Shape {
	switch u.int() {
	case rectTag:
		return instance.Rect{X0: u.float(), Y0: u.float(), X1: u.float(), Y1: u.float()}
	case diskTag:
		return instance.Disk{X: u.float(), Y: u.float(), R: u.float()}
	case polygonTag:
		return u.ring()
	case multiPolygonTag:
		return instance.MultiPolygon(unpackList(u, func() []instance.Polygon { return unpackList(u, u.ring) }))
	}
	return instance.Members(unpackList(u, u.int))
}

// UnpackInstance reverses PackInstance.
func UnpackInstance(data []byte) *instance.Instance {
	u := &unpacker{data: data}
	texts := unpackList(u, u.text)
	return &instance.Instance{
		Name: texts[0], Description: texts[1], Credit: texts[2], Construction: texts[3], Space: instance.Space(texts[4]), K: u.float(),
		Points: unpackList(u, func() instance.Point {
			return instance.Point{X: u.float(), Y: u.float(), Weight: u.float(), Name: u.text()}
		}),
		Ranges: unpackList(u, func() instance.Range {
			return instance.Range{Shape: u.shape(), Cost: u.float(), Protected: u.int() == 1, Name: u.text()}
		}),
	}
}

// UnpackIncidence reverses PackIncidence.
func UnpackIncidence(data []byte) *incidence.Incidence {
	u := &unpacker{data: data}
	list := func() []int32 {
		items := make([]int32, u.int())
		for i := range items {
			items[i] = int32(u.int())
		}
		return items
	}
	return &incidence.Incidence{
		RangesOf: incidence.Lists{Start: list(), Items: list()},
		PointsIn: incidence.Lists{Start: list(), Items: list()},
	}
}
