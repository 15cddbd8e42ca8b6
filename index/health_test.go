package index

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestASegmentCutUnderARunningIndexIsNeverRead(t *testing.T) {
	dir := t.TempDir()
	x, feed := open(t, dir), feedOf(numbered(500)...)
	catchUp(t, x, feed, 500)
	mustSearch(t, x, Query{Text: "contratto"})
	if err := x.Check(); err != nil || x.Sequence() != 500 {
		t.Fatalf("a sound index is at %d, with %v", x.Sequence(), err)
	}
	spoil(t, dir, "*.zap", spoilers["cut short"])
	if _, err := x.Search(t.Context(), Query{Text: "contr*"}); !errors.Is(err, ErrDamaged) {
		t.Fatalf("Search: %v, want ErrDamaged", err)
	}
	catchUp(t, x, feed, 500)
}

func TestAWipedRootDoesNotHangTheIndex(t *testing.T) {
	dir := t.TempDir()
	x, feed := open(t, dir), feedOf(numbered(5)...)
	catchUp(t, x, feed, 5)
	root, err := os.OpenFile(filepath.Join(dir, "bleve", "root.bolt"), os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	info, _ := root.Stat()
	headers := int64(2 * os.Getpagesize())
	if _, err := root.WriteAt(make([]byte, info.Size()-headers), headers); errors.Join(err, root.Close()) != nil {
		t.Fatal(err)
	}
	feed.add(book("new", "Contratti nuovi"))
	if _, err := x.CatchUp(t.Context(), feed); err != nil {
		catchUp(t, x, feed, 6)
	}
	if got := mustSearch(t, x, Query{Text: "contratto"}).Total; got != 6 {
		t.Errorf("found %d of 6", got)
	}
}
