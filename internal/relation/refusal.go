package relation

import "fmt"

// A Refusal is a fault in what a person asked for. Its message is in English.
type Refusal struct {
	// Kind names the fault, for those who word it in another language.
	Kind    string
	message string
}

func (r *Refusal) Error() string { return r.message }

func refuse(kind, format string, args ...any) error {
	return &Refusal{kind, fmt.Sprintf(format, args...)}
}
