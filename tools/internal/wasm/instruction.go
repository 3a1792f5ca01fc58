package wasm

import "encoding/binary"

// The opcodes that the rewriting looks at.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opFirstLoad    = 0x28
	opLastStore    = 0x3e
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opI32Eqz       = 0x45
	opI32Sub       = 0x6b
	opLastPlain    = 0xc4
	opPrefixed     = 0xfc

	// These follow opPrefixed.
	memoryCopy, memoryFill = 10, 11
	// noResult is the type of a block that leaves nothing on the stack.
	noResult = 0x40
)

// instruction is an opcode and its immediates.
type instruction []byte

func (in instruction) is(opcode byte) bool { return in[0] == opcode }

func (in instruction) opens() bool { return in.is(opBlock) || in.is(opLoop) || in.is(opIf) }

// operand returns the first immediate, which must not be negative.
func (in instruction) operand() int {
	rest := reader(in[1:])
	return rest.number()
}

func (r *reader) instruction() instruction {
	start, opcode := *r, (*r)[0]
	r.skip(1)
	switch {
	case opcode == opBrTable:
		r.skipNumbers(r.number() + 1)
	case opcode == opF32Const:
		r.skip(4)
	case opcode == opF64Const:
		r.skip(8)
	case opcode == opPrefixed:
		r.skipNumbers(map[int]int{memoryCopy: 2, memoryFill: 1}[r.number()])
	case opcode > opLastPlain:
		panic("an instruction that Go's linker was not known to write")
	default:
		r.skipNumbers(immediates(opcode))
	}
	return instruction(start[:len(start)-len(*r)])
}

func immediates(opcode byte) int {
	switch {
	case opcode == opCallIndirect, opFirstLoad <= opcode && opcode <= opLastStore:
		return 2
	case opBlock <= opcode && opcode <= opIf, opcode == opBr, opcode == opBrIf, opcode == opCall:
		return 1
	case opLocalGet <= opcode && opcode <= opGlobalSet, opMemorySize <= opcode && opcode <= opI64Const:
		return 1
	}
	return 0
}

func (r *reader) skip(size int) { *r = (*r)[size:] }

// skipNumbers passes over LEB128 numbers, signed or not.
func (r *reader) skipNumbers(count int) {
	for ; count > 0; r.skip(1) {
		if (*r)[0] < 0x80 {
			count--
		}
	}
}

func appendNumber(to []byte, number int) []byte { return binary.AppendUvarint(to, uint64(number)) }

// appendConstant writes i32.const, for a number from zero up. That is signed
// LEB128, where bit 6 of the last byte is the sign.
func appendConstant(to []byte, number int) []byte {
	for to = append(to, opI32Const); number >= 1<<6; number >>= 7 {
		to = append(to, byte(number)|0x80)
	}
	return append(to, byte(number))
}
