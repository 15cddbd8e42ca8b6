package ingest

import (
	"context"
	"io"
	"log/slog"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/store"
)

type readerFunc func() error

func (f readerFunc) Read([]byte) (int, error) { return 0, f() }

func TestHowARunEndsInTheHistory(t *testing.T) {
	st, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = st.Close() }()
	// A source with a plan keeps its history, though it never gets a record.
	if err := st.EditPlan(t.Context(), "a", func(*store.Plan) error { return nil }); err != nil {
		t.Fatal(err)
	}
	in := &Ingester{Store: st, Log: slog.New(slog.DiscardHandler), Model: classify.Default()}
	for _, c := range []struct {
		cause       error // nil for a panic
		says        string
		interrupted bool
	}{
		{nil, "a fault in Dottrina", false},
		{context.Canceled, "canceled", true},
		{context.DeadlineExceeded, "deadline", false},
	} {
		ctx, stop := context.WithCancelCause(t.Context())
		content := io.NopCloser(readerFunc(func() error {
			if c.cause == nil {
				panic("in the goroutine that reads")
			}
			stop(c.cause)
			return c.cause
		}))
		files := []File{{Name: "f", Open: func() (io.ReadCloser, error) { return content, nil }}}
		src := store.Source{Name: "a", Kind: store.Import}
		_, importErr := in.Import(ctx, src, files, Options{})
		stop(nil)
		if src, err = st.Source(t.Context(), "a"); err != nil || importErr == nil {
			t.Fatal(err, importErr)
		}
		if run := src.LastRun; !strings.Contains(run.Error, c.says) || run.Interrupted != c.interrupted {
			t.Errorf("after %v: %+v", c.cause, run)
		}
	}
}
