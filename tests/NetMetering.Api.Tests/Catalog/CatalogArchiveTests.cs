using System.IO.Compression;
using NetMetering.Api.Catalog;

namespace NetMetering.Api.Tests.Catalog;

public class CatalogArchiveTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_zip_has_its_folders_version_with_or_without_that_folder_around_it(bool withFolder)
    {
        using var catalog = new SmallCatalog();
        catalog.Write("town/.~lock.avoided-costs.csv", "an editor's");
        catalog.Write("README.md", "a note");
        using var zip = new MemoryStream();
        ZipFile.CreateFromDirectory(catalog.Folder, zip, CompressionLevel.Fastest, withFolder);

        CatalogArchive.Unpack(zip.ToArray()).Version.Should().Be(catalog.Version);
    }

    [Theory]
    [InlineData(2, 17 << 20)]
    [InlineData(CatalogArchive.MaxEntries + 1, 0)]
    public void A_small_zip_that_unpacks_past_a_limit_is_refused(int files, int bytesEach)
    {
        byte[] zip = CatalogArchive.Pack(new(
            Enumerable.Range(0, files).Select(index => KeyValuePair.Create($"town/{index}.csv", new byte[bytesEach]))));

        FluentActions.Invoking(() => CatalogArchive.Unpack(zip)).Should().Throw<InvalidDataException>().WithMessage("*up to*");
    }
}
