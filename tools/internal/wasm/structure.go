package wasm

import "slices"

// Structure turns the jumps of Go's functions into WebAssembly's own loops and branches.
//
// As Go writes them, every jump is a turn of one loop and a look-up in a table
// (flow.go). That is slow to run. It also hides the real loops from the engine,
// which then spends long on optimising functions that only ran once.
//
// Here a jump becomes one branch. A loop keeps a table only if control can come
// into its middle, as when a goroutine resumes there: PC then names the block
// to go on to, and is zero otherwise.
func (m Module) Structure() {
	for i, s := range m {
		if s.kind != codeSection {
			continue
		}
		rest := s.content
		count := rest.number()
		content := appendNumber(nil, count)
		for range count {
			content = appendBlock(content, structure(rest.block()))
		}
		m[i].content = content
	}
}

func structure(body reader) []byte {
	f, ok := readFlow(body)
	// Only assembly can jump to a function's start, which would need a loop round everything.
	if !ok || slices.ContainsFunc(f.blocks, func(b basicBlock) bool { return slices.Contains(b.successors, 0) }) {
		return body
	}
	function, partOf := nest(f.blocks)
	w := writer{flow: f, partOf: partOf}
	w.markEntrances(function)
	// A draft finds out which parts need a label.
	w.writeBody(function)
	w.code, w.drafted = slices.Clone(f.before), true
	w.writeBody(function)
	return append(w.code, f.after...)
}

// writer writes a function's parts.
type writer struct {
	flow
	partOf []*part
	code   []byte
	// labels are the constructs that are open, the innermost last.
	labels  []label
	drafted bool
}

// label is where a branch goes: forwards to the start of a part, or back to that of a loop.
type label struct {
	part *part
	back bool
}

// route returns the label that a jump takes, and whether that leaves it short
// of its block, in a loop's table.
func (w *writer) route(from, to int) (l label, short bool) {
	source, target := w.partOf[from], w.partOf[to]
	if loop := target.within; loop.head == to && loop.holds(source) {
		return label{loop, true}, false
	}
	for !target.within.holds(source) {
		target = target.within
	}
	return label{part: target}, target.head != to
}

// markEntrances finds the loops that need a table.
func (w *writer) markEntrances(function *part) {
	for b, block := range w.blocks {
		if w.resumable(b) {
			w.markWayIn(function, b)
		}
		for _, next := range block.successors {
			if l, short := w.route(b, next); short {
				w.markWayIn(l.part, next)
			}
		}
	}
}

// markWayIn has the tables lead from the start of a loop down to a block.
func (w *writer) markWayIn(outer *part, b int) {
	for p := w.partOf[b]; p != outer; p = p.within {
		if p.within.entrances == nil {
			p.within.entrances = map[int]bool{}
		}
		p.within.entrances[b] = true
	}
}

func (p *part) hasTable() bool {
	return len(p.entrances) > 1 || len(p.entrances) == 1 && !p.entrances[p.head]
}

func (w *writer) writeBody(loop *part) {
	labelled := func(p *part) bool { return p.branchedTo || !w.drafted }
	for _, p := range slices.Backward(loop.body) {
		if labelled(p) {
			w.open(opBlock, label{part: p})
		}
	}
	if loop.hasTable() {
		w.writeTable(loop)
	}
	for i, p := range loop.body {
		if labelled(p) {
			w.close()
		}
		if p.body == nil {
			w.writeBlock(p.head, loop.body[i+1:])
			continue
		}
		w.open(opLoop, label{p, true})
		w.writeBody(p)
		w.close()
	}
}

func (w *writer) open(opcode byte, l label) {
	w.code, w.labels = append(w.code, opcode, noResult), append(w.labels, l)
}

func (w *writer) close() {
	w.code, w.labels = append(w.code, opEnd), w.labels[:len(w.labels)-1]
}

// depthOf returns the number by which a branch names a label.
func (w *writer) depthOf(l label) int {
	if l.part != nil && !l.back {
		l.part.branchedTo = true
	}
	for i, open := range slices.Backward(w.labels) {
		if open == l {
			return len(w.labels) - 1 - i
		}
	}
	panic("a branch to a label that is not open")
}

// writeTable goes on to the head if PC is zero, and else to the part that holds
// PC's block. A PC that is no entrance traps, so that a runtime which resumes
// where this package does not expect it cannot go on to a wrong answer.
func (w *writer) writeTable(loop *part) {
	head, trap := label{part: loop.body[0]}, label{}
	w.code = append(w.code, opLocalGet, pcLocal, opI32Eqz)
	w.code = appendNumber(append(w.code, opBrIf), w.depthOf(head))

	w.open(opBlock, trap)
	first, last := w.entrancePCs(loop)
	w.code = append(w.code, opLocalGet, pcLocal)
	if first > 0 {
		w.code = append(appendConstant(w.code, first), opI32Sub)
	}
	w.code = appendNumber(append(w.code, opBrTable), last+1-first)
	for _, b := range w.blockAt[first : last+1] {
		target := trap
		if loop.entrances[b] {
			target = label{part: w.partHolding(b, loop)}
		}
		w.code = appendNumber(w.code, w.depthOf(target))
	}
	w.code = appendNumber(w.code, w.depthOf(trap)) // for a PC outside the table
	w.close()
	w.code = append(w.code, opUnreachable)
}

// entrancePCs returns the least and greatest PC that enter a loop. Its table need span no more.
func (w *writer) entrancePCs(loop *part) (first, last int) {
	first = slices.IndexFunc(w.blockAt, func(b int) bool { return loop.entrances[b] })
	last = len(w.blockAt) - 1
	for !loop.entrances[w.blockAt[last]] {
		last--
	}
	return first, last
}

// partHolding returns the part of a loop's body that holds block b.
func (w *writer) partHolding(b int, loop *part) *part {
	p := w.partOf[b]
	for p.within != loop {
		p = p.within
	}
	return p
}

// writeBlock writes basic block b, before the parts that follow it in its loop.
func (w *writer) writeBlock(b int, following []*part) {
	block := w.blocks[b]
	steps := block.steps
	if block.fallsThrough && b+1 < len(w.blocks) {
		steps = append(slices.Clip(steps), step{kind: jump, target: b + 1})
	} else if block.fallsThrough {
		steps = append(slices.Clip(steps), step{kind: plain, code: instruction{opUnreachable}})
	}
	for _, s := range steps {
		switch s.kind {
		case plain:
			w.code = append(w.code, s.code...)
		case exit:
			w.code = appendNumber(append(w.code, s.code[0]), s.depth+len(w.labels)+s.target)
		default:
			w.writeJump(b, s, following)
		}
	}
}

func (w *writer) writeJump(from int, s step, following []*part) {
	l, short := w.route(from, s.target)
	// Nothing but a table reads PC, so it may be set even if the jump is not taken.
	if short {
		w.setPC(slices.Index(w.blockAt, s.target))
	} else if l.part.hasTable() {
		w.setPC(0)
	}
	isNext := len(following) > 0 && l == label{part: following[0]}
	switch {
	case s.kind == jumpIf:
		w.code = appendNumber(append(w.code, opBrIf), s.depth+w.depthOf(l))
	case s.depth > 0 || !isNext:
		w.code = appendNumber(append(w.code, opBr), s.depth+w.depthOf(l))
	}
}

func (w *writer) setPC(pc int) { w.code = append(appendConstant(w.code, pc), opLocalSet, pcLocal) }
