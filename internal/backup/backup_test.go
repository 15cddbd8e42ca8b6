package backup

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/klauspost/compress/gzip"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func open(t *testing.T, dir string) *store.Store {
	st := must(store.Open(t.Context(), dir, store.Options{}))
	t.Cleanup(func() { _ = st.Close() })
	return st
}

// put commits records written "id=title" together. One with no title is deleted.
func put(t *testing.T, st *store.Store, source string, records ...string) {
	src := must(st.SaveSource(t.Context(), store.Source{Name: source, Kind: store.Import}))
	var b store.Batch
	for _, written := range records {
		id, title, _ := strings.Cut(written, "=")
		change := src.Publish(&record.Record{Provenance: []record.Origin{{Identifier: id}}, Text: title})
		if title == "" {
			change = src.Delete(id)
		}
		b.Changes = append(b.Changes, change)
	}
	must(st.Apply(t.Context(), src, b))
}

// changes lists what a partner gets who has harvested up to a sequence number.
func changes(t *testing.T, st *store.Store, after int64) string {
	var all []string
	for _, r := range must(st.Changes(t.Context(), after, 1000)) {
		all = append(all, r.Provenance[0].Identifier+"="+r.Text)
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

// saved returns a data folder with three records, and its backup.
func saved(t *testing.T) (dir string, archive []byte) {
	dir, path := filepath.Join(t.TempDir(), "dati #1 ?%"), filepath.Join(t.TempDir(), "b")
	st := open(t, dir)
	put(t, st, "s", "a=1", "b=1", "c=1")
	must(Write(t.Context(), dir, path))
	_ = st.Close()
	return dir, must(os.ReadFile(path))
}

func restore(t *testing.T, archive []byte, dir string, o Options) (Report, error) {
	return Restore(t.Context(), bytes.NewReader(archive), dir, o)
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestABackupHasWholeBatchesWhileTheyAreWritten(t *testing.T) {
	dir, path := t.TempDir(), filepath.Join(t.TempDir(), "b")
	st := open(t, dir)
	var writer sync.WaitGroup
	defer writer.Wait()
	writing, stop := context.WithCancel(t.Context())
	defer stop()
	put(t, st, "s", "a=1", "b=1")
	writer.Go(func() {
		for i := 0; writing.Err() == nil && i < 300; i++ {
			put(t, st, "s", fmt.Sprint("a", i, "=1"), fmt.Sprint("b", i, "=1"))
		}
	})
	for range 3 {
		written := must(Write(t.Context(), dir, path))
		report := must(restore(t, must(os.ReadFile(path)), t.TempDir(), Options{}))
		if report.Records != written.Records || report.Records%2 != 0 || report.Records == 0 {
			t.Errorf("saved %d records, and restored %d", written.Records, report.Records)
		}
	}
	left := must(os.ReadDir(filepath.Dir(path)))
	if len(left) != 1 || runtime.GOOS != "windows" && must(left[0].Info()).Mode() != 0o600 {
		t.Errorf("the folder has %v, want one private file", left)
	}
}

func TestOnlyAWholeBackupReplacesOnlyABackup(t *testing.T) {
	dir, archive := saved(t)
	_, err := Write(t.Context(), dir, filepath.Join(dir, store.FileName))
	wantError(t, err, "not a Dottrina backup")

	path := filepath.Join(t.TempDir(), "b")
	must(0, os.WriteFile(path, archive, 0o600))
	_, err = Write(t.Context(), t.TempDir(), path)
	wantError(t, err, "no store")
	stopped, stop := context.WithCancel(t.Context())
	stop()
	_, err = Write(stopped, dir, path)
	wantError(t, err, "canceled")
	if !bytes.Equal(must(os.ReadFile(path)), archive) {
		t.Error("a failed backup changed the last one")
	}
}

func packed(t *testing.T, database []byte) []byte {
	path, archive := filepath.Join(t.TempDir(), store.FileName), new(bytes.Buffer)
	must(0, errors.Join(os.WriteFile(path, database, 0o600), pack(t.Context(), archive, path, time.Now())))
	return archive.Bytes()
}

func TestABadBackupChangesNothing(t *testing.T) {
	dir, archive := saved(t)
	before := must(os.ReadFile(filepath.Join(dir, store.FileName)))
	altered := must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(archive)))))
	rotten, newer := bytes.Clone(before), bytes.Clone(before)
	altered[len(altered)/2]++
	clear(rotten[len(rotten)-8192:])
	newer[62] = 9 // in the header's user_version
	for want, bad := range map[string][]byte{
		"not a Dottrina backup": before, "cut short": archive[:len(archive)-3], "checksum is wrong": altered,
		"database is damaged": packed(t, rotten), "newer Dottrina": packed(t, newer),
	} {
		_, err := restore(t, bad, dir, Options{Force: true})
		wantError(t, err, want)
		_, err = Check(t.Context(), bytes.NewReader(bad))
		wantError(t, err, want)
	}
	if !bytes.Equal(must(os.ReadFile(filepath.Join(dir, store.FileName))), before) {
		t.Error("the store has changed")
	}
}

func TestRestoreWantsAFolderThatIsFreeAndEmpty(t *testing.T) {
	dir, archive := saved(t)
	_, err := restore(t, archive, dir, Options{})
	wantError(t, err, "--force")

	unused := t.TempDir()
	st := open(t, unused)
	_, err = restore(t, archive, unused, Options{Force: true})
	wantError(t, err, "another process")
	_ = st.Close()
	must(restore(t, archive, unused, Options{}))
	if got := changes(t, open(t, unused), 0); got != "a=1 b=1 c=1" {
		t.Errorf("restored %q", got)
	}
	if _, err := os.Stat(filepath.Join(unused, store.FileName+"-wal")); err != nil {
		t.Errorf("the restored store is not in WAL mode: %v", err)
	}
}

func TestPartnersLearnWhatARestoreHasUndone(t *testing.T) {
	dir, archive := saved(t)
	st := open(t, dir)
	put(t, st, "s", "a=2", "b=", "d=1")
	put(t, st, "later", "e=1")
	token, harvested := must(st.Sequence(t.Context())), must(st.Now(t.Context()))
	_ = st.Close()

	report := must(restore(t, archive, dir, Options{Force: true}))
	st = open(t, dir)
	if got := changes(t, st, token); got != "a=1 b=1 d= e=" || !report.Continued || report.Restamped != 4 {
		t.Errorf("after its token a partner gets %q; report %+v", got, report)
	}
	if n := must(st.Count(t.Context(), record.Filter{From: harvested})); n < 4 {
		t.Errorf("an incremental harvest gets %d records", n)
	}
	if got := changes(t, open(t, report.Kept), 0); got != "a=2 b= c=1 d=1 e=1" {
		t.Errorf("the store that was kept has %q", got)
	}
	put(t, st, "later", "e=2")
	if got := changes(t, st, token+4); got != "e=2" {
		t.Errorf("the source, added again, gives %q", got)
	}
}

func TestADamagedStoreIsReplacedAndCanBeRepublished(t *testing.T) {
	dir, archive := saved(t)
	for _, name := range []string{store.FileName, store.FileName + "-wal"} {
		must(0, os.WriteFile(filepath.Join(dir, name), bytes.Repeat([]byte("rot "), 5000), 0o600))
	}
	report := must(restore(t, archive, dir, Options{Force: true, Republish: true}))
	if got := changes(t, open(t, dir), 3); got != "a=1 b=1 c=1" || report.Unread == nil {
		t.Errorf("partners get %q; report %+v", got, report)
	}
}

// TestANewerStoreIsLeftUntouched also has one whose program was killed, with its version still in the log.
func TestANewerStoreIsLeftUntouched(t *testing.T) {
	dir, archive := saved(t)
	files := func(dir string) map[string]string {
		all := map[string]string{}
		for _, name := range []string{store.FileName, store.FileName + "-wal"} {
			if content, err := os.ReadFile(filepath.Join(dir, name)); err == nil {
				all[name] = string(content)
			}
		}
		return all
	}
	closed, killed := t.TempDir(), t.TempDir()
	must(0, os.CopyFS(closed, os.DirFS(dir)))
	db := must(sql.Open("sqlite", filepath.Join(closed, store.FileName)))
	must(db.ExecContext(t.Context(), `PRAGMA user_version = 999`))
	must(0, errors.Join(os.CopyFS(killed, os.DirFS(closed)), db.Close()))

	for _, dir := range []string{closed, killed} {
		before := files(dir)
		_, openErr := store.Open(t.Context(), dir, store.Options{})
		_, backupErr := Write(t.Context(), dir, filepath.Join(t.TempDir(), "b"))
		_, restoreErr := restore(t, archive, dir, Options{Force: true})
		for _, err := range []error{openErr, backupErr, restoreErr} {
			wantError(t, err, "newer Dottrina")
		}
		if !maps.Equal(files(dir), before) {
			t.Errorf("the %d files of the store have changed", len(before))
		}
	}
}
