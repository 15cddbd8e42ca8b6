package store

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/record"
)

// A fixture is a store with one source and a clock that the test sets.
type fixture struct {
	*Store
	t       *testing.T
	source  Source
	seconds atomic.Int64
}

var epoch = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)

func at(seconds int) time.Time { return epoch.Add(time.Duration(seconds) * time.Second) }

func newFixture(t *testing.T) *fixture {
	t.Parallel()
	f := &fixture{t: t}
	f.Store = f.open(filepath.Join(t.TempDir(), "a folder #1?%41"))
	var err error
	f.source, err = f.SaveSource(t.Context(), Source{Name: "lib", Kind: Import})
	f.must(err)
	return f
}

func (f *fixture) open(dir string) *Store {
	s, err := Open(f.t.Context(), dir, Options{Clock: func() time.Time { return at(int(f.seconds.Load())) }})
	f.must(err)
	f.t.Cleanup(func() { _ = s.Close() })
	return s
}

func (f *fixture) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func book(id, title string) *record.Record {
	return &record.Record{
		Type: record.TypeBook, Format: record.FormatUNIMARC, Branches: []record.Branch{record.Civil},
		DC:         record.Description{{Term: record.Title, Text: title}},
		Provenance: []record.Origin{{Identifier: id}}, Data: []byte("<record>" + title + "</record>"),
	}
}

func (f *fixture) apply(want Outcome, c *Change) {
	f.t.Helper()
	got, err := f.Apply(f.t.Context(), f.source, Batch{Changes: []*Change{c}})
	if f.must(err); got[0] != want {
		f.t.Fatalf("%s: got outcome %d, want %d", c.name, got[0], want)
	}
}

func (f *fixture) record(local string) record.Record {
	f.t.Helper()
	r, err := f.Record(f.t.Context(), RecordID(f.Domain(), "lib", local))
	f.must(err)
	return r
}

func TestRecordComesBackWhole(t *testing.T) {
	f := newFixture(t)
	want := record.Record{
		Type: record.TypeWeb, Format: record.FormatWeb, SortTitle: "danno", Text: "testo", Data: []byte("<p>"),
		Branches: []record.Branch{record.Civil, record.Labour}, BranchAutomatic: true,
		DC: record.Description{
			{Term: record.Title, Text: strings.Repeat("è", 300), Lang: "it"},
			{Term: record.Subject, Text: "346", Scheme: record.DDC, Automatic: true},
		},
		Provenance: []record.Origin{
			{BaseURL: "http://a/", Identifier: `IT\ICCU 1`, Datestamp: "2020", Namespace: "n", Harvested: epoch, Altered: true},
			{Identifier: "earlier"},
		},
	}
	f.apply(Added, f.source.Publish(&want))
	want.ID, want.Source = "oai:dottrina.localhost:lib:IT%5CICCU%201", "lib"
	want.Sequence, want.Arrival, want.Datestamp = 1, 1, epoch
	if diff := cmp.Diff(want, f.record(`IT\ICCU 1`)); diff != "" {
		t.Error(diff)
	}
	if _, err := f.Record(t.Context(), "oai:elsewhere.org:lib:1"); !errors.Is(err, record.ErrNotFound) {
		t.Errorf("got %v, want ErrNotFound", err)
	}
}

func TestUnchangedRecordKeepsItsDatestamp(t *testing.T) {
	f := newFixture(t)
	f.apply(Added, f.source.Publish(book("1", "Uno")))
	f.seconds.Store(10)
	restamped := book("1", "Uno")
	restamped.Provenance[0].Datestamp = "2030-01-01"
	if f.apply(Unchanged, f.source.Publish(restamped)); !f.record("1").Datestamp.Equal(epoch) {
		t.Errorf("the datestamp moved to %v", f.record("1").Datestamp)
	}
	if f.apply(Updated, f.source.Publish(book("1", "Due"))); !f.record("1").Datestamp.Equal(at(10)) {
		t.Errorf("the datestamp is %v", f.record("1").Datestamp)
	}
}

func TestTombstoneKeepsItsSetsAndCanBeRevived(t *testing.T) {
	f := newFixture(t)
	f.apply(Ignored, f.source.Delete("1"))
	f.apply(Added, f.source.Publish(book("1", "Uno")))
	f.apply(Deleted, f.source.Delete("1"))
	f.apply(Unchanged, f.source.Delete("1"))
	if r := f.record("1"); !r.Deleted || r.DC != nil || r.Data != nil || r.Sequence != 2 || len(r.Branches) != 1 {
		t.Errorf("got %+v", r)
	}
	f.apply(Added, f.source.Publish(book("1", "Uno")))
}

func (f *fixture) kept() map[string]string {
	all := map[string]string{}
	for page, err := range f.Kept(f.t.Context(), f.source) {
		f.must(err)
		for _, k := range page {
			all[k.Provenance[0].Identifier] += k.Reason + ":" + string(k.Data)
		}
	}
	return all
}

func TestKeptBytesAreTheLatestThatTheSourceSent(t *testing.T) {
	f := newFixture(t)
	step := func(id string) []record.Origin { return []record.Origin{{Identifier: id}} }
	for _, id := range []string{"sound", "spoilt", "mended", "weeded", "deleted"} {
		f.apply(Added, f.source.Publish(book(id, "v1")))
	}
	f.apply(Rejected, f.source.Reject(step("spoilt"), []byte("v2"), "broken"))
	f.apply(Rejected, f.source.Reject(step("mended"), []byte("v2"), "broken"))
	f.apply(Unchanged, f.source.Publish(book("mended", "v1")))
	f.apply(Deleted, f.source.Skip(step("weeded"), []byte("v2"), "not law"))
	f.apply(Skipped, f.source.Skip(step("never kept"), []byte("v1"), "not law"))
	f.apply(Deleted, f.source.Skip(step("deleted"), []byte("v2"), "not law"))
	f.apply(Unchanged, f.source.Delete("deleted"))

	want := map[string]string{
		"sound": ":<record>v1</record>", "mended": ":<record>v1</record>",
		"spoilt": "broken:v2", "weeded": "not law:v2",
	}
	if diff := cmp.Diff(want, f.kept()); diff != "" {
		t.Error(diff)
	}
	if h, err := f.Holdings(t.Context(), f.source); h != (Holdings{Records: 3, Tombstones: 2, Rejected: 1}) {
		t.Errorf("got %+v, %v", h, err)
	}
}

func TestFiltersAgreeWithMatch(t *testing.T) {
	f := newFixture(t)
	for i := range 30 {
		f.seconds.Store(int64(i / 3 * 2))
		r := book(fmt.Sprint(i%25), fmt.Sprint(i))
		r.Type, r.Branches = record.Types()[i%2], record.Branches()[i%3:2]
		r.Format = []record.Format{record.FormatUNIMARC, record.FormatDC}[i/20]
		_, err := f.Apply(t.Context(), f.source, Batch{Changes: []*Change{f.source.Publish(r)}})
		f.must(err)
	}
	all, err := f.Changes(t.Context(), 0, 100)
	if f.must(err); len(all) != 25 {
		t.Fatalf("got %d records", len(all))
	}
	for _, filter := range []record.Filter{
		{}, {Source: "lib"}, {Source: "li"}, {Type: record.TypeBook}, {Format: record.FormatDC},
		{Branch: record.Civil}, {Branch: "civ"}, {Branch: "%"}, {AnyBranch: true},
		{From: at(6)}, {From: at(7)}, {Until: at(6)}, {Until: at(7)}, {From: at(8), Until: at(8)},
		{From: at(99)}, {Until: at(-1)},
	} {
		var want, got []string
		for _, r := range all {
			if filter.Match(r) {
				want = append(want, r.ID)
			}
		}
		found, err := f.Records(t.Context(), filter, 0, 100)
		for _, r := range found {
			got = append(got, r.ID)
		}
		n, countErr := f.Count(t.Context(), filter)
		if f.must(errors.Join(err, countErr)); !cmp.Equal(want, got) || n != len(want) {
			t.Errorf("%+v: counted %d and got %v, want %v", filter, n, got, want)
		}
	}
}

func TestDatestampsNeverFallWhenTheClockDoes(t *testing.T) {
	f := newFixture(t)
	f.seconds.Store(100)
	f.apply(Added, f.source.Publish(book("1", "Uno")))
	f.seconds.Store(40)
	if f.apply(Added, f.source.Publish(book("2", "Due"))); !f.record("2").Datestamp.Equal(at(100)) {
		t.Errorf("got %v", f.record("2").Datestamp)
	}
}

func TestRecordStampedBeforeAHarvestAndCommittedAfterItReachesThePartner(t *testing.T) {
	f := newFixture(t)
	server := f.open(f.Dir()) // as another process would
	f.seconds.Store(10)
	var responseDate time.Time
	f.must(f.edit(t.Context(), f.source, func(e *editor) (err error) {
		if _, err := e.apply(f.source.Publish(book("1", "Uno"))); err != nil {
			return err
		}
		f.seconds.Store(20)
		responseDate, err = server.Now(t.Context())
		return err
	}))
	next, err := server.Records(t.Context(), record.Filter{From: responseDate}, 0, 10)
	if f.must(err); len(next) != 1 {
		t.Errorf("a harvest from %v misses the record stamped %v", responseDate, f.record("1").Datestamp)
	}
	if now, err := server.Now(t.Context()); !now.Equal(at(20)) {
		t.Errorf("with no writer, Now is %v, %v", now, err)
	}
}

func TestFailedBatchLeavesNeitherRecordsNorProgress(t *testing.T) {
	f := newFixture(t)
	f.must(f.write(t.Context(), func(tx *sql.Tx) error {
		_, err := tx.ExecContext(t.Context(), `PRAGMA max_page_count = 80`) // a full disk
		return err
	}))
	batch := Batch{Progress: []byte("page 2")}
	for i := range 100 {
		batch.Changes = append(batch.Changes, f.source.Publish(book(fmt.Sprint(i), strings.Repeat("x", 20000))))
	}
	if _, err := f.Apply(t.Context(), f.source, batch); err == nil || !strings.Contains(err.Error(), "disk full") {
		t.Fatalf("got %v", err)
	}
	src, err := f.Source(t.Context(), "lib")
	if f.must(err); len(f.kept()) != 0 || len(src.Progress) != 0 {
		t.Errorf("kept %d records and the progress %q", len(f.kept()), src.Progress)
	}
	f.apply(Added, f.source.Publish(book("1", "small enough")))
}

func TestManyOpenAndWriteAtOnce(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	const writers, each = 4, 10
	write := func(ctx context.Context, name string) error {
		s, err := Open(ctx, dir, Options{})
		if err != nil {
			return err
		}
		src, err := s.SaveSource(ctx, Source{Name: name, Kind: Import})
		for i := 0; i < each && err == nil; i++ {
			_, err = s.Apply(ctx, src, Batch{Changes: []*Change{src.Publish(book(fmt.Sprint(i), "t"))}})
		}
		return errors.Join(err, s.Close())
	}
	var wg sync.WaitGroup
	for i := range writers {
		wg.Go(func() {
			if err := write(t.Context(), fmt.Sprint("w", i)); err != nil {
				t.Error(err)
			}
		})
	}
	wg.Wait()
	f := &fixture{t: t}
	all, err := f.open(dir).Changes(t.Context(), 0, 100)
	if f.must(err); len(all) != writers*each || all[len(all)-1].Sequence != writers*each {
		t.Errorf("got %d records", len(all))
	}
}

func TestOneRunOfASourceAtATime(t *testing.T) {
	f := newFixture(t)
	lock, err := f.Lock("lib")
	f.must(err)
	if _, err := f.open(f.Dir()).Lock("lib"); err == nil {
		t.Error("got the lock twice")
	}
	f.must(lock.Close())
	lock, err = f.Lock("lib")
	f.must(errors.Join(err, lock.Close()))
}

func TestNewerStoreIsRefusedUntouched(t *testing.T) {
	f := newFixture(t)
	_, err := f.writer.ExecContext(t.Context(), `PRAGMA user_version = 999`)
	f.must(errors.Join(err, f.Close()))
	path := filepath.Join(f.Dir(), "store.db")
	before, _ := os.ReadFile(path)
	if _, err := Open(t.Context(), f.Dir(), Options{}); err == nil || !strings.Contains(err.Error(), "newer") {
		t.Errorf("got %v", err)
	}
	if after, _ := os.ReadFile(path); len(before) == 0 || string(before) != string(after) {
		t.Error("the store was changed")
	}
}

func FuzzDecodeNeverPanics(f *testing.F) {
	f.Add(encodeDescription(book("1", "Uno")))
	f.Add(encodeProvenance([]record.Origin{{Identifier: "1", Harvested: epoch}}))
	f.Fuzz(func(t *testing.T, data []byte) {
		var r, again record.Record
		_, _ = decodeProvenance(data)
		if decodeDescription(data, &r) != nil {
			return
		}
		if err := decodeDescription(encodeDescription(&r), &again); err != nil || !cmp.Equal(r, again) {
			t.Errorf("%+v came back as %+v, %v", r, again, err)
		}
	})
}

// These bytes are what a store holds. They must read back in every later version.
func TestStoredBytesKeepTheirMeaning(t *testing.T) {
	const stored = "01960115001d2ee809002f2e0d001552bea5041c496c2064616e6e6f01a0150008086c643e"
	data, _ := hex.DecodeString(stored)
	if got, err := decompress(data); string(got) != marcSample || err != nil {
		t.Errorf("got %q, %v; today's encoding is %x", got, err, compress([]byte(marcSample)))
	}
	var r record.Record
	const description = "\x01\x05danno\x02\x04\x08Il danno\x01\x02\x00\x00\x05valid\x042020\x21\x01\x01"
	want := record.Record{BranchAutomatic: true, SortTitle: "danno", DC: record.Description{
		{Term: record.Title, Text: "Il danno", Lang: "it"},
		{Term: "valid", Text: "2020", Scheme: record.W3CDTF, Automatic: true},
	}}
	if err := decodeDescription([]byte(description), &r); err != nil || !cmp.Equal(want, r) {
		t.Errorf("got %+v, %v", r, err)
	}
	page := bytes.Repeat([]byte("<p>testo</p>"), 5000)
	if got, err := decompress(compress(page)); !bytes.Equal(got, page) || err != nil {
		t.Errorf("a large value came back as %d bytes, %v", len(got), err)
	}
}

const marcSample = `<RECORD xmlns="urn:dottrina:dogi:1"><dc:creator></dc:creator>` +
	`<datafield tag="200" ind1="1" ind2=" "><subfield code="a">Il danno</subfield></datafield>`
