package store

import "context"

// An Outlook is how a subject's runs have been going.
type Outlook struct {
	// Success is the latest run that ended well, or the zero value.
	Success Run
	// Failures counts the runs in the history that have failed since.
	Failures int
}

// Outlook sums up the history of a subject. A run that was told to stop counts for nothing.
func (s *Store) Outlook(ctx context.Context, subject string) (o Outlook, err error) {
	found, err := s.runs(ctx,
		`subject = ? AND report ->> 'finished' IS NOT NULL AND report ->> 'error' IS NULL`, subject, 1)
	if err != nil {
		return o, err
	}
	if len(found) > 0 {
		o.Success = found[0]
	}
	err = s.reader.QueryRowContext(ctx, `SELECT count(*) FROM runs WHERE subject = ? AND id > ?
		AND report ->> 'error' IS NOT NULL AND report ->> 'interrupted' IS NULL`, subject, o.Success.ID).
		Scan(&o.Failures)
	return o, err
}
