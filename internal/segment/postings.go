package segment

import "iter"

// blockSize is how many postings can be passed over in one step.
const blockSize = 64

// Postings is a cursor over the documents that have a term, in order. It starts before the first.
type Postings struct {
	// Count is how many there are, deleted ones included.
	Count int
	// Doc is the current one. Length counts the words in its field, and Frequency those that are the term.
	// Both are 0 for a keyword.
	Doc, Length, Frequency uint32

	blocks, block reader
	last          uint32 // the last document of block
	detail        reader // what follows Doc in its posting, and the rest of the block
}

// Next moves to the next document, and reports whether there is one.
func (p *Postings) Next() bool {
	if len(p.block) == 0 && !p.nextBlock() {
		return false
	}
	b := p.block
	p.Doc += uint32(b.number())
	p.detail = b
	p.Length, p.Frequency = uint32(b.number()), 0
	for more := p.Length > 0; more; p.Frequency++ {
		more = b.number()&1 != 0
	}
	p.block = b
	return true
}

func (p *Postings) nextBlock() bool {
	if len(p.blocks) == 0 {
		return false
	}
	p.Doc = p.last
	p.last += uint32(p.blocks.number())
	p.block = p.blocks.string()
	return true
}

// Seek moves on to the first document that is not before doc, and reports whether there is one.
// Like Next, it always leaves the current document.
func (p *Postings) Seek(doc uint32) bool {
	for p.last < doc {
		if !p.nextBlock() {
			p.block = nil
			return false
		}
	}
	for p.Next() {
		if p.Doc >= doc {
			return true
		}
	}
	return false
}

// Positions yields the places of the term among the words of the current document's field.
func (p *Postings) Positions() iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		b := p.detail
		b.number()
		for range p.Frequency {
			if !yield(uint32(b.number() >> 1)) {
				return
			}
		}
	}
}

// rawDetail is the current posting without its document, as it is written.
func (p *Postings) rawDetail() []byte { return p.detail[:len(p.detail)-len(p.block)] }
