package index

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"

	"github.com/dottrina/dottrina/record"
)

func numbered(n int) []record.Record {
	records := make([]record.Record, n)
	for i := range records {
		records[i] = book(strconv.Itoa(i), fmt.Sprintf("Contratti, volume %d", i))
	}
	return records
}

func TestFollowsUpdatesAndTombstonesAcrossRestarts(t *testing.T) {
	dir := t.TempDir()
	x, feed := open(t, dir), feedOf(book("a", "Locazione"), book("b", "Locazione breve"))
	catchUp(t, x, feed, 2)
	catchUp(t, x, feed, 0)
	mustClose(t, x)

	x = open(t, dir)
	feed.add(book("a", "Comodato"), record.Record{ID: "b", Deleted: true},
		book("c", "Locazione"), record.Record{ID: "c", Deleted: true})
	catchUp(t, x, feed, 4)
	for text, want := range map[string]string{"locazione": "", "comodato": "a", "": "a", "-usura": "a"} {
		if got := ranked(t, x, Query{Text: text}); got != want {
			t.Errorf("%q finds %q, want %q", text, got, want)
		}
	}
	if got := mustSearch(t, x, Query{}).Facets[FacetType]; len(got) != 1 || got[0].Count != 1 {
		t.Errorf("types = %v, want one book", got)
	}
}

func TestSecondOpenIsRefused(t *testing.T) {
	dir := t.TempDir()
	first := open(t, dir)
	if _, err := Open(dir); !errors.Is(err, ErrLocked) {
		t.Fatalf("second Open: %v, want ErrLocked", err)
	}
	mustClose(t, first)
	open(t, dir)
	if _, err := first.Search(t.Context(), Query{}); !errors.Is(err, errClosed) {
		t.Errorf("Search after Close: %v", err)
	}
}

func TestAnotherFeedOrAResetStartsAfresh(t *testing.T) {
	x := indexOf(t, book("old", "Usura"), book("older", "Usura"))
	other := feedOf(book("new", "Usura"))
	other.identity = "restored"
	catchUp(t, x, other, 1)
	if got := ranked(t, x, Query{}); got != "new" {
		t.Errorf("after a change of feed, the index holds %q", got)
	}
	if err := x.Reset(); err != nil {
		t.Fatal(err)
	}
	if got := ranked(t, x, Query{}); got != "" {
		t.Errorf("after Reset, the index holds %q", got)
	}
	catchUp(t, x, other, 1)
}

func TestAnotherVersionStartsAfresh(t *testing.T) {
	dir := t.TempDir()
	x, feed := open(t, dir), feedOf(numbered(3)...)
	catchUp(t, x, feed, 3)
	if err := x.engine.scorch.SetInternal([]byte(noteVersion), []byte("0")); err != nil {
		t.Fatal(err)
	}
	mustClose(t, x)
	catchUp(t, open(t, dir), feed, 3)
}

// spoil rewrites in place the index's files that match a pattern.
func spoil(t *testing.T, dir, pattern string, change func([]byte) []byte) {
	t.Helper()
	names, _ := filepath.Glob(filepath.Join(dir, "bleve", pattern))
	if len(names) == 0 {
		t.Fatalf("no file matches %s", pattern)
	}
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err == nil {
			err = os.WriteFile(name, change(data), 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

var spoilers = map[string]func([]byte) []byte{
	"emptied":    func([]byte) []byte { return nil },
	"cut short":  func(b []byte) []byte { return b[:len(b)/8] },
	"zeroed":     func(b []byte) []byte { return make([]byte, len(b)) },
	"bit flip":   func(b []byte) []byte { b[len(b)/3] ^= 4; return b },
	"half wiped": func(b []byte) []byte { clear(b[len(b)/4 : 3*len(b)/4]); return b },
}

func TestDamagedFilesAreRebuilt(t *testing.T) {
	feed := feedOf(numbered(50)...)
	for _, pattern := range []string{"*.zap", "root.bolt"} {
		for name, change := range spoilers {
			t.Run(pattern+" "+name, func(t *testing.T) {
				dir := t.TempDir()
				x := open(t, dir)
				catchUp(t, x, feed, 50)
				mustClose(t, x)
				spoil(t, dir, pattern, change)

				x = open(t, dir)
				n, err := x.CatchUp(t.Context(), feed)
				if err != nil || pattern == "*.zap" && n != 50 {
					t.Fatalf("CatchUp = %d, %v; want a rebuild", n, err)
				}
				if got := mustSearch(t, x, Query{Text: "contratto"}).Total; got != 50 {
					t.Errorf("found %d of 50", got)
				}
			})
		}
	}
}

func TestDamageUnderARunningIndexIsReportedAndHealed(t *testing.T) {
	dir := t.TempDir()
	x, feed := open(t, dir), feedOf(numbered(500)...)
	catchUp(t, x, feed, 500)
	mustClose(t, x)
	x = open(t, dir)
	spoil(t, dir, "*.zap", spoilers["emptied"])

	if _, err := x.Search(t.Context(), Query{Text: "contratto"}); !errors.Is(err, ErrDamaged) {
		t.Fatalf("Search: %v, want ErrDamaged", err)
	}
	catchUp(t, x, feed, 500)
	if got := mustSearch(t, x, Query{Text: "contratto"}).Total; got != 500 {
		t.Errorf("found %d of 500", got)
	}
}

func TestAFailureWithSoundFilesKeepsTheIndex(t *testing.T) {
	x, feed := open(t, t.TempDir()), feedOf(numbered(5)...)
	catchUp(t, x, feed, 5)
	if err := x.use(func() error { panic("a bug") }); err == nil || errors.Is(err, ErrDamaged) {
		t.Errorf("got %v, want a plain error", err)
	}
	catchUp(t, x, feed, 0)
}

// A stingyFeed gives a few changes at a time, and fails beyond a point.
type stingyFeed struct {
	*listFeed
	failAfter int64
}

var errStore = errors.New("the store failed")

func (f stingyFeed) Changes(ctx context.Context, after int64, _ int) ([]record.Record, error) {
	if after >= f.failAfter {
		return nil, errStore
	}
	return f.listFeed.Changes(ctx, after, 10)
}

func TestAFailedCatchUpResumes(t *testing.T) {
	x, feed := open(t, t.TempDir()), feedOf(numbered(50)...)
	if n, err := x.CatchUp(t.Context(), stingyFeed{feed, 30}); n != 30 || !errors.Is(err, errStore) {
		t.Fatalf("CatchUp = %d, %v; want 30 and the store's error", n, err)
	}
	catchUp(t, x, feed, 20)
}

func TestSearchesSeeWholeBatchesWhileCatchingUp(t *testing.T) {
	x := open(t, t.TempDir())
	ctx, done := context.WithCancel(t.Context())
	var readers sync.WaitGroup
	for range 2 {
		readers.Go(func() {
			for ctx.Err() == nil {
				r, err := x.Search(t.Context(), Query{Text: "contratti", Sort: ByTitle})
				if err != nil || r.Total%10 != 0 || r.Total > 0 && r.Facets[FacetType][0].Count != r.Total {
					t.Errorf("Search = %+v, %v", r, err)
					return
				}
			}
		})
	}
	defer readers.Wait()
	defer done()
	feed := stingyFeed{feedOf(numbered(150)...), 1000}
	catchUp(t, x, feed, 150)
	if err := x.Reset(); err != nil {
		t.Fatal(err)
	}
	catchUp(t, x, feed, 150)
}
