package wasm

// A function as Go's assembler lays it out:
//
//	block                  the unwind block, left when the goroutine is switched out
//	  loop                 the dispatch loop
//	    block … block
//	      local.get PC; br_table
//	    end  basic block 0
//	    end  basic block 1 …
//	  end
//	end
//
// Every jump sets PC, the function's parameter, and goes round the dispatch
// loop. A goroutine resumes by calling the function with the PC to go on from.

import (
	"bytes"
	"slices"
)

// The indices of PC and of Go's stack pointer among the locals.
const pcLocal, stackLocal = 0, 1

// flow is a function's control-flow graph.
type flow struct {
	// before and after are the code round the dispatch loop.
	before, after []byte
	blocks        []basicBlock
	// blockAt gives the basic block for each PC.
	blockAt []int
}

type basicBlock struct {
	steps []step
	// successors are the targets of its jumps, and the next block if it falls through.
	successors   []int
	fallsThrough bool
	// calls says that it ends in a call that may switch goroutines.
	calls bool
}

// step is an instruction, or a branch out of its basic block.
type step struct {
	kind stepKind
	// code is the instruction, for a plain step or an exit.
	code instruction
	// target is a jump's basic block, or an exit's label as seen from outside the dispatch loop.
	target int
	// depth counts the constructs of the basic block itself that are open here.
	depth int
}

type stepKind int

const (
	plain stepKind = iota
	jump
	jumpIf
	exit
)

// readFlow reports false for a function of any other layout, such as one without jumps.
func readFlow(body reader) (f flow, ok bool) {
	rest := body
	rest.skipNumbers(2 * rest.number()) // the locals
	for _, optional := range [][]byte{{opGlobalGet, 0, opLocalSet, stackLocal}, {opBlock, noResult}} {
		rest = bytes.TrimPrefix(rest, optional)
	}
	f.before = body[:len(body)-len(rest)]
	if !rest.cut(opLoop, noResult) {
		return f, false
	}
	count := 0
	for rest.cut(opBlock, noResult) {
		count++
	}
	if !rest.cut(opLocalGet, pcLocal, opBrTable) {
		return f, false
	}
	for range rest.number() + 1 {
		f.blockAt = append(f.blockAt, rest.number())
	}
	if !rest.cut(opEnd) {
		return f, false
	}
	f.blocks = make([]basicBlock, count)
	for b := range f.blocks {
		if !f.readBlock(b, &rest) {
			return f, false
		}
	}
	f.after = rest
	return f, true
}

// cut takes a prefix off, if it is there.
func (r *reader) cut(prefix ...byte) (found bool) {
	*r, found = bytes.CutPrefix(*r, prefix)
	return found
}

// readBlock reads up to the end that closes basic block b.
func (f *flow) readBlock(b int, code *reader) bool {
	block, depth := &f.blocks[b], 0
	for in := code.instruction(); !in.is(opEnd) || depth > 0; in = code.instruction() {
		// A label at this depth is the dispatch loop's.
		dispatch := depth + len(f.blocks) - 1 - b
		branches := in.is(opBr) || in.is(opBrIf)
		switch {
		case in.is(opBrTable):
			return false
		case in.is(opNop): // it only marks a source position, and would hide how a block starts
		case !branches || in.operand() < depth:
			block.addPlain(in, depth)
		case in.operand() > dispatch:
			block.steps = append(block.steps, step{exit, in, in.operand() - dispatch - 1, depth})
			block.calls = block.calls || depth == 0
		case in.operand() < dispatch || in.is(opBrIf) || !block.addJump(f.blockAt, depth):
			return false
		}
		if in.opens() {
			depth++
		} else if in.is(opEnd) {
			depth--
		}
	}
	if block.fallsThrough = !block.endsAbruptly(); block.fallsThrough && b+1 < len(f.blocks) {
		block.successors = append(block.successors, b+1)
	}
	return true
}

// addPlain turns "if, jump, end" into one conditional jump.
func (b *basicBlock) addPlain(in instruction, depth int) {
	if n := len(b.steps); in.is(opEnd) && n >= 2 && b.steps[n-1].kind == jump && b.steps[n-2].is(opIf) {
		b.steps = append(b.steps[:n-2], step{kind: jumpIf, target: b.steps[n-1].target, depth: depth - 1})
		return
	}
	b.steps = append(b.steps, step{kind: plain, code: in, depth: depth})
}

// addJump replaces the last two steps, which must set PC to a constant.
func (b *basicBlock) addJump(blockAt []int, depth int) bool {
	n := len(b.steps)
	if n < 2 || !b.steps[n-2].is(opI32Const) || !slices.Equal(b.steps[n-1].code, instruction{opLocalSet, pcLocal}) {
		return false
	}
	target := blockAt[min(b.steps[n-2].code.operand(), len(blockAt)-1)]
	b.steps = append(b.steps[:n-2], step{kind: jump, target: target, depth: depth})
	b.successors = append(b.successors, target)
	return true
}

func (s step) is(opcode byte) bool { return s.kind == plain && s.code.is(opcode) }

func (b *basicBlock) endsAbruptly() bool {
	if len(b.steps) == 0 {
		return false
	}
	last := b.steps[len(b.steps)-1]
	return last.kind == jump || last.is(opReturn) || last.is(opUnreachable)
}

// resumable reports whether the runtime may call the function with a PC in
// block b. It knows the entry and the return addresses. After a recovered panic
// it also goes to the call of the deferred functions, which starts a block.
func (f *flow) resumable(b int) bool {
	return b == 0 || f.blocks[b-1].calls || f.blocks[b].calls && f.blocks[b].startsWithCall()
}

// startsWithCall reports whether the first thing done is to make room for a return address.
func (b *basicBlock) startsWithCall() bool {
	makeRoom := []instruction{{opLocalGet, stackLocal}, {opI32Const, 8}, {opI32Sub}}
	return slices.EqualFunc(b.steps[:min(len(b.steps), len(makeRoom))], makeRoom,
		func(s step, in instruction) bool { return bytes.Equal(s.code, in) })
}
