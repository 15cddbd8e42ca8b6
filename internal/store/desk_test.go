package store

import (
	"errors"
	"strconv"
	"testing"
)

func (f *fixture) deskOf(name string) User {
	f.t.Helper()
	u, err := f.AddUser(f.t.Context(), name, Reader, "hash")
	f.must(err)
	return u
}

// furnish gives a user one of everything, and returns their list.
func (f *fixture) furnish(u User) List {
	f.t.Helper()
	ctx := f.t.Context()
	l, err := f.NamedList(ctx, u, "list")
	f.must(err)
	f.must(f.SaveRecord(ctx, l, SavedRecord{RecordID: f.record("1").ID, Title: "Il possesso"}))
	_, err = f.SaveSearch(ctx, u, SavedSearch{Name: "search", Query: "q=possesso"})
	f.must(err)
	_, err = f.AddRequest(ctx, u, Request{Kind: CopyRequest, RecordID: f.record("1").ID}, "please")
	f.must(err)
	return l
}

func TestADeskOutlastsAChangeOfDomain(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	f.apply(Added, f.source.Publish(book("1", "Il possesso")))
	anna := f.deskOf("anna")
	l := f.furnish(anna)

	moved, err := Open(ctx, f.Dir(), Options{Domain: "biblioteca.example"})
	f.must(err)
	defer func() { _ = moved.Close() }()
	const id = "oai:biblioteca.example:lib:1"
	saved, savedErr := moved.SavedAmong(ctx, anna, id)
	records, recordsErr := moved.ListRecords(ctx, l)
	requests, requestsErr := moved.RequestsOf(ctx, anna)
	f.must(errors.Join(savedErr, recordsErr, requestsErr))
	if len(saved) != 1 || saved[0].Withdrawn || len(records) != 1 || records[0].ID != id || requests[0].RecordID != id {
		t.Errorf("got %+v, %+v and %+v", saved, records, requests)
	}
}

func TestADeskGoesWithItsUser(t *testing.T) {
	f := newFixture(t)
	f.apply(Added, f.source.Publish(book("1", "Il possesso")))
	anna := f.deskOf("anna")
	f.furnish(anna)
	f.furnish(f.deskOf("bruno"))
	f.must(f.RemoveUser(t.Context(), anna))
	if _, err := f.NamedList(t.Context(), anna, "too late"); !errors.Is(err, ErrNotOnDesk) {
		t.Errorf("a list for a deleted user: %v", err)
	}
	for _, table := range []string{"lists", "saved_records", "saved_searches", "requests", "messages"} {
		var rows int
		f.must(f.reader.QueryRowContext(t.Context(), `SELECT count(*) FROM `+table).Scan(&rows))
		if rows != 1 {
			t.Errorf("%s has %d rows, want bruno's one", table, rows)
		}
	}
}

func TestQuotas(t *testing.T) {
	const day = 24 * 60 * 60
	ask := func(f *fixture, u User) (Request, error) {
		id, err := f.AddRequest(f.t.Context(), u, Request{Kind: QuestionRequest}, "why?")
		return Request{ID: id}, err
	}
	askAndClose := func(f *fixture, u User, _ int) error {
		q, err := ask(f, u)
		if err != nil {
			return err
		}
		return f.Reply(f.t.Context(), User{}, q, Closed, "")
	}
	for quota, step := range map[Quota]func(f *fixture, u User, n int) error{
		listQuota: func(f *fixture, u User, n int) error {
			_, err := f.NamedList(f.t.Context(), u, strconv.Itoa(n))
			return err
		},
		savedSearchQuota: func(f *fixture, u User, n int) error {
			_, err := f.SaveSearch(f.t.Context(), u, SavedSearch{Query: "q=" + strconv.Itoa(n)})
			return err
		},
		dailyMessageQuota: askAndClose,
		requestQuota: func(f *fixture, u User, n int) error {
			f.seconds.Add(day)
			return askAndClose(f, u, n)
		},
		messageQuota: func(f *fixture, u User, n int) (err error) {
			if f.seconds.Add(day); n > 0 {
				return f.FollowUp(f.t.Context(), u, Request{ID: 1}, "and?")
			}
			_, err = ask(f, u)
			return err
		},
	} {
		t.Run(quota.Name, func(t *testing.T) {
			f := newFixture(t)
			anna := f.deskOf("anna")
			for n := range quota.Most {
				f.must(step(f, anna, n))
			}
			if err := step(f, anna, quota.Most); !errors.Is(err, quota) {
				t.Errorf("one too many: %v", err)
			}
			f.must(step(f, f.deskOf("bruno"), 0))
		})
	}
}

func TestSavedRecordsAreLimitedOverAllLists(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	f.apply(Added, f.source.Publish(book("1", "Il possesso")))
	anna := f.deskOf("anna")
	full := f.furnish(anna)
	f.must(f.changeDesk(ctx, `WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
		INSERT INTO saved_records (list_id, record, title, note, saved) SELECT ?, 'lib:' || i, '', '', 0 FROM n`,
		savedRecordQuota.Most, full.ID))
	other, err := f.NamedList(ctx, anna, "other")
	f.must(err)
	if err := f.SaveRecord(ctx, other, SavedRecord{RecordID: f.record("1").ID}); !errors.Is(err, savedRecordQuota) {
		t.Errorf("one too many: %v", err)
	}
}
