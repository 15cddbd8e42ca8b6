package ingest

import "sync"

// maxBacklog bounds the memory of a run, in bytes of source records.
const maxBacklog = 12 << 20

// A backlog measures what has been read and not yet committed, and holds the reader back.
//
// Large commits are much cheaper for each record than small ones, but all of an open one is lost
// with the process. So the backlog grows with what is already safe: a run starts by committing
// page by page, and speeds up once it has proved to be a long one.
type backlog struct {
	mu              sync.Mutex
	drained         sync.Cond
	open, committed int
}

func newBacklog() *backlog {
	b := new(backlog)
	b.drained.L = &b.mu
	return b
}

func (b *backlog) limit() int {
	const longRun = 1 << 20
	return min(max(b.committed/10, (b.committed-longRun)/2), maxBacklog)
}

// add counts a batch that has been read, and waits until there is room for the next.
func (b *backlog) add(size int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for b.open += size; b.open > b.limit(); {
		b.drained.Wait()
	}
}

// commitSize is half of the room, so that the other half is prepared while one is written.
func (b *backlog) commitSize() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.limit() / 2
}

func (b *backlog) done(size int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.open, b.committed = b.open-size, b.committed+size
	b.drained.Signal()
}
