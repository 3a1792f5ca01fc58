package wasm

import "bytes"

// activeSegment starts a data segment. Its address follows, as an expression, and then its content.
const activeSegment = 0x00

// longGap is the run of zeros that is worth a new segment.
const longGap = 4096

// Memory returns the module's memory at its start, as far as the last segment.
func (m Module) Memory() (memory []byte) {
	for _, s := range m {
		if s.kind != dataSection {
			continue
		}
		rest := s.content
		for range rest.number() {
			_, _, address, _ := rest.number(), rest.number(), rest.number(), rest.number()
			content := rest.block()
			memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
			copy(memory[address:], content)
		}
	}
	return memory
}

// JoinData rewrites the data in few segments, leaving the memory as it was.
//
// The linker starts a segment after every few zeros, up to 100,000 of them.
// That makes the raw file smaller but the gzipped one larger, since zeros
// compress well and addresses do not.
func (m Module) JoinData() {
	memory, gap := m.Memory(), make([]byte, longGap)
	var segments []byte
	count := 0
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; count++ {
		content, after, _ := bytes.Cut(rest, gap)
		segments = appendConstant(append(segments, activeSegment), len(memory)-len(rest))
		segments = appendBlock(append(segments, opEnd), content)
		rest = bytes.TrimLeft(after, "\x00")
	}
	for i := range m {
		if m[i].kind == dataSection {
			m[i].content = append(appendNumber(nil, count), segments...)
		}
	}
}
