package index

import (
	"errors"
	"sync"
	"time"

	"github.com/blevesearch/bleve/v2/index/scorch"
)

// When one of bleve's own goroutines panics, on a damaged file say, it ends quietly. Whatever then
// waits for it, a batch or the closing of the index, waits for ever. Only a callback tells of it,
// and bleve takes callbacks only by name, from a table that must be filled before any index opens.
const breakdownCallback = "dottrina"

// breakdowns has the function that marks each open engine as broken down, by path.
var breakdowns sync.Map

func init() {
	scorch.RegistryAsyncErrorCallbacks[breakdownCallback] = func(err error, path string) {
		if mark, open := breakdowns.Load(path); open && errors.Is(err, scorch.ErrAsyncPanic) {
			mark.(func())()
		}
	}
}

var errBrokenDown = engineFailure(errors.New("a background task has broken down"))

// watchForBreakdown is called before the engine starts its goroutines.
func (e *engine) watchForBreakdown(path string) {
	e.path, e.broken = path, make(chan struct{})
	breakdowns.Store(path, sync.OnceFunc(func() { close(e.broken) }))
}

func (e *engine) brokenDown() bool {
	select {
	case <-e.broken:
		return true
	default:
		return false
	}
}

// await calls f, and abandons it if it has not returned soon after a breakdown.
func (e *engine) await(f func() error) error {
	done := make(chan error, 1)
	go func() { done <- guard(f) }()
	select {
	case err := <-done:
		return err
	case <-e.broken:
	}
	select {
	case err := <-done:
		return err
	case <-time.After(time.Second):
		return errBrokenDown
	}
}
