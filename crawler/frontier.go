package crawler

import (
	"cmp"
	"context"
	"slices"
	"sync"
)

// A Frontier keeps what a crawl knows of each address, so that a later run can resume and revisit.
// It only stores and finds: the meaning of rounds, queues, marks and notes is the crawler's.
// One run uses it at a time, but may read from it while Save is under way.
type Frontier interface {
	// Notes returns the notes of the latest Save, or nil.
	Notes(ctx context.Context) ([]byte, error)
	// Waiting counts, by queue, the entries that are due in a round or before it.
	Waiting(ctx context.Context, round int) (map[string]int, error)
	// Best returns the n of those in one queue that have the highest priority.
	Best(ctx context.Context, queue string, round, n int) ([]Entry, error)
	// Find returns the entries that there are for some addresses.
	Find(ctx context.Context, urls []string) ([]Entry, error)
	// Marked returns the addresses of the entries that have any of some marks, n at most.
	Marked(ctx context.Context, marks []int64, n int) ([]string, error)
	// Save adds or replaces entries, all or none. It is called from the goroutine of the [Sink],
	// right after that has heard of the pages whose visits the entries record. A store that holds
	// back those pages and commits them here loses nothing when its process is killed.
	Save(ctx context.Context, entries []Entry, notes []byte) error
}

// An Entry is one address in a [Frontier].
type Entry struct {
	URL      string
	Queue    string
	Due      int // the round in which it is next requested
	Priority float64
	// Marks, unless nil, replace those of the address. They need not be returned.
	Marks []int64
	State []byte
}

// memoryFrontier lasts for one run.
type memoryFrontier struct {
	mu      sync.Mutex
	notes   []byte
	entries map[string]Entry
	marked  map[int64][]string
}

func newMemoryFrontier() *memoryFrontier {
	return &memoryFrontier{entries: map[string]Entry{}, marked: map[int64][]string{}}
}

func (m *memoryFrontier) Notes(context.Context) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.notes, nil
}

func (m *memoryFrontier) Waiting(_ context.Context, round int) (map[string]int, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	counts := map[string]int{}
	for _, e := range m.entries {
		if e.Due <= round {
			counts[e.Queue]++
		}
	}
	return counts, nil
}

func (m *memoryFrontier) Best(_ context.Context, queue string, round, n int) ([]Entry, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	var due []Entry
	for _, e := range m.entries {
		if e.Queue == queue && e.Due <= round {
			due = append(due, e)
		}
	}
	slices.SortFunc(due, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(b.Priority, a.Priority), cmp.Compare(a.URL, b.URL))
	})
	return due[:min(n, len(due))], nil
}

func (m *memoryFrontier) Find(_ context.Context, urls []string) (found []Entry, _ error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, u := range urls {
		if e, ok := m.entries[u]; ok {
			found = append(found, e)
		}
	}
	return found, nil
}

func (m *memoryFrontier) Marked(_ context.Context, marks []int64, n int) (urls []string, _ error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, mark := range marks {
		urls = append(urls, m.marked[mark][:min(n-len(urls), len(m.marked[mark]))]...)
	}
	return urls, nil
}

func (m *memoryFrontier) Save(_ context.Context, entries []Entry, notes []byte) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, e := range entries {
		if old := m.entries[e.URL].Marks; e.Marks == nil {
			e.Marks = old
		} else {
			for _, mark := range old {
				m.marked[mark] = slices.DeleteFunc(m.marked[mark], func(u string) bool { return u == e.URL })
			}
			for _, mark := range e.Marks {
				m.marked[mark] = append(m.marked[mark], e.URL)
			}
		}
		m.entries[e.URL] = e
	}
	m.notes = notes
	return nil
}
