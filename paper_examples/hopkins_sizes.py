"""Section 6.2 gives Hopkins155 100 to 500 tracks of dimension 56 to 80. Measure the sequences."""

import click

import asc_exact as asc


@click.command(help=__doc__)
@click.argument("folder")
def main(folder):
    try:
        shapes = [sequence.tracks.shape for sequence in asc.read_hopkins(folder)]
    except asc.AscError as error:
        raise click.ClickException(str(error)) from None
    tracks, dims = zip(*shapes, strict=True)
    print(f"{len(shapes)} sequences")
    print(f"{min(tracks)} to {max(tracks)} tracks, of dimension {min(dims)} to {max(dims)}")
    inside = sum(100 <= n <= 500 and 56 <= dim <= 80 for n, dim in shapes)
    print(f"{inside} lie in both of the paper's ranges")


if __name__ == "__main__":
    main()
