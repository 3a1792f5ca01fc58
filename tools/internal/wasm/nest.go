package wasm

import "slices"

// part is a basic block, or a loop that is headed by one.
type part struct {
	head int
	// body is a loop's parts, from its head on. Every jump among them goes forwards, but those to the head.
	body []*part
	// within is the innermost loop round the part, or the function.
	within *part
	// branchedTo says that control does not only fall into the part.
	branchedTo bool
	// entrances are the blocks at which control can come in, if that is not only the head.
	entrances map[int]bool
}

// nesting sorts basic blocks into loops: each strongly connected component is
// one, and is sorted again without the jumps to its head.
type nesting struct {
	blocks []basicBlock
	// partOf gives each block's own part.
	partOf []*part

	// These serve Tarjan's algorithm. A block's number is zero until it is visited.
	number  []int
	visited int
	stack   []int
}

// settled is the number of a block whose component is known.
const settled = 1 << 30

// nest returns the function as a part, and each block's part.
func nest(blocks []basicBlock) (function *part, partOf []*part) {
	n := nesting{blocks: blocks, partOf: make([]*part, len(blocks)), number: make([]int, len(blocks))}
	all := make([]int, len(blocks))
	for b := range all {
		all[b] = b
	}
	function = &part{}
	n.fill(function, all)
	return function, n.partOf
}

// fill sorts the members into a body. The first is the head.
func (n *nesting) fill(loop *part, members []int) {
	head := members[0]
	for _, b := range members {
		n.number[b] = 0
	}
	n.number[head] = settled
	var components [][]int
	// Tarjan's algorithm finds the last component first.
	for _, b := range slices.Concat(n.blocks[head].successors, members) {
		if n.number[b] == 0 {
			n.visit(b, &components)
		}
	}
	n.addBlock(loop, head)
	for _, component := range slices.Backward(components) {
		if b := component[0]; len(component) == 1 && !slices.Contains(n.blocks[b].successors, b) {
			n.addBlock(loop, b)
			continue
		}
		inner := &part{head: component[0], within: loop}
		loop.body = append(loop.body, inner)
		n.fill(inner, component)
	}
}

func (n *nesting) addBlock(loop *part, b int) {
	n.partOf[b] = &part{head: b, within: loop}
	loop.body = append(loop.body, n.partOf[b])
}

// visit returns the lowest number that can be reached from block b. A block's
// last successor is visited last, and so comes straight after it where it can.
func (n *nesting) visit(b int, components *[][]int) (lowest int) {
	n.visited++
	n.number[b], lowest = n.visited, n.visited
	height := len(n.stack)
	n.stack = append(n.stack, b)
	for _, next := range n.blocks[b].successors {
		if n.number[next] == 0 {
			lowest = min(lowest, n.visit(next, components))
		} else {
			lowest = min(lowest, n.number[next])
		}
	}
	if lowest == n.number[b] {
		component := slices.Clone(n.stack[height:])
		for _, member := range component {
			n.number[member] = settled
		}
		*components, n.stack = append(*components, component), n.stack[:height]
	}
	return lowest
}

// holds reports whether another part lies within this one, at any depth.
func (p *part) holds(other *part) bool {
	for other != nil && other != p {
		other = other.within
	}
	return other == p
}
