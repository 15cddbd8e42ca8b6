package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/store"
)

func userCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "user",
		Short: "Manage accounts",
		Long: `A reader has a desk. An editor also looks after the content in the admin pages: crawled pages,
relations, thesauri and readers' requests. An administrator also manages sources and users.
Searching needs no account.`,
	}
	cmd.AddCommand(userAddCommand(a), userListCommand(a), userPasswordCommand(a), userRoleCommand(a),
		userRemoveCommand(a))
	return cmd
}

const passwordHelp = `At a terminal it asks for the password. Otherwise it takes the first
line of standard input. If that is empty, it makes a password up and prints it.`

func userAddCommand(a *app) *cobra.Command {
	var roleName string
	cmd := &cobra.Command{
		Use:     "add NAME",
		Short:   "Create an account",
		Long:    passwordHelp,
		Example: "  dottrina user add biblioteca --role administrator",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			role, err := parseRole(roleName)
			if err != nil {
				return err
			}
			if _, err := a.open(cmd.Context()); err != nil {
				return err
			}
			return a.withNewPassword(cmd.Context(), func(password string) error {
				u, err := account.New(a.store).Add(cmd.Context(), args[0], role, password)
				return a.confirm(err, "Added %s, as %s, to %s.", u.Name, u.Role, a.store.Dir())
			})
		},
	}
	cmd.Flags().StringVar(&roleName, "role", string(store.Reader), "`role`: reader, editor or administrator")
	return cmd
}

func userListCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the accounts",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if _, err := a.open(cmd.Context()); err != nil {
				return err
			}
			users, err := a.store.Users(cmd.Context())
			if err != nil {
				return err
			}
			if asJSON {
				return a.json().Encode(map[string][]store.User{"users": append([]store.User{}, users...)})
			}
			if len(users) == 0 {
				fmt.Fprintf(a.stderr, "%s has no accounts yet.\n", a.store.Dir())
			}
			table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
			for _, u := range users {
				fmt.Fprintf(table, "%s\t%s\tsince %s\n", u.Name, u.Role, u.Created.Format(time.DateOnly))
			}
			return table.Flush()
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the users as JSON")
	return cmd
}

func userPasswordCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "password NAME",
		Aliases: []string{"passwd"},
		Short:   "Replace a user's password, and end their sessions",
		Long:    passwordHelp,
		Args:    cobra.ExactArgs(1),
		RunE: a.onUser(func(ctx context.Context, u store.User, _ []string) error {
			return a.withNewPassword(ctx, func(password string) error {
				err := account.New(a.store).ChangePassword(ctx, u, password)
				return a.confirm(err, "Changed the password of %s.", u.Name)
			})
		}),
	}
}

func userRoleCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "role NAME ROLE",
		Short: "Make a user a reader, an editor or an administrator",
		Args:  cobra.ExactArgs(2),
		RunE: a.onUser(func(ctx context.Context, u store.User, args []string) error {
			role, err := parseRole(args[0])
			if err != nil {
				return err
			}
			return a.confirm(a.store.SetRole(ctx, u, role), "The role of %s is now %s.", u.Name, role)
		}),
	}
}

func userRemoveCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "remove NAME",
		Short: "Delete an account, with its lists, searches and requests",
		Args:  cobra.ExactArgs(1),
		RunE: a.onUser(func(ctx context.Context, u store.User, _ []string) error {
			return a.confirm(a.store.RemoveUser(ctx, u), "Removed %s.", u.Name)
		}),
	}
}

// onUser makes a command whose first argument names a user. fn gets the other arguments.
func (a *app) onUser(
	fn func(context.Context, store.User, []string) error,
) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		if _, err := a.open(cmd.Context()); err != nil {
			return err
		}
		u, err := account.New(a.store).Find(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		return fn(cmd.Context(), u, args[1:])
	}
}

// confirm says what was done, unless that failed. Standard output is left for a made-up password.
func (a *app) confirm(err error, format string, args ...any) error {
	if err == nil {
		fmt.Fprintf(a.stderr, format+"\n", args...)
	}
	return err
}

func parseRole(name string) (store.Role, error) {
	role := store.Role(strings.ToLower(name))
	if role == "admin" {
		role = store.Administrator
	}
	if !slices.Contains(store.Roles(), role) {
		return "", usageError(fmt.Errorf("%q is not a role: choose reader, editor or administrator", name))
	}
	return role, nil
}
