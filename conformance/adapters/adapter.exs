# A conformance adapter to copy. Run it with: pmn conform -- elixir adapter.exs
#
# JSON comes from jiffy, since Elixir has a module of its own for it only from 1.18 on.

# The implementation under test. Delete it, and call your library from Adapter.answer/1.
defmodule Sample do
  @states %{"" => :normal, "+" => :enhanced, "-" => :diminished}

  def parse(text) do
    # With $ in place of \z, a line feed could follow.
    case Regex.run(~r/\A([-+]?)([A-Za-z])(\^?)('?)\z/, text) do
      [_, state, letter, terminal, derived] ->
        name = String.upcase(letter)

        {:ok,
         %{
           name: name,
           side: if(letter == name, do: :first, else: :second),
           state: @states[state],
           terminal: terminal != "",
           derived: derived != ""
         }}

      nil ->
        {:error, :not_a_piece}
    end
  end
end

defmodule Adapter do
  def answer(%{"op" => "hello"}),
    do: %{name: "adapter.exs", notations: %{epin: [:validate, :parse]}}

  def answer(%{"op" => op, "input" => input}) do
    case Sample.parse(input) do
      {:ok, _} when op == "validate" -> %{ok: true}
      {:ok, piece} -> %{ok: true, value: piece}
      {:error, reason} -> %{ok: false, error: inspect(reason)}
    end
  catch
    # Only the library's own error is a rejection. To raise, throw or exit is a bug.
    kind, reason -> %{ok: false, crash: true, error: Exception.format_banner(kind, reason)}
  end
end

# This is Erlang's name for plain bytes. Otherwise binstream spoils any text beyond ASCII.
:io.setopts(encoding: :latin1)

for line <- IO.binstream(:stdio, :line) do
  request = :jiffy.decode(line, [:return_maps])
  reply = request |> Adapter.answer() |> Map.put(:id, request["id"])
  IO.binwrite([:jiffy.encode(reply), ?\n])
end
