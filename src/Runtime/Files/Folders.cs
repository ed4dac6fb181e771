using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Sealwright;

/// <summary>The folder operations that keys need and <see cref="Directory"/> lacks.</summary>
internal static class Folders
{
    /// <summary>Creates each missing folder of a path durably and for its owner alone. Existing ones stay as they are.</summary>
    public static void CreatePrivate(string path)
    {
        if (Directory.Exists(path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return;
        }

        CreatePrivate(parent);
        if (OperatingSystem.IsWindows())
        {
            CreateForCurrentUser(path);
        }
        else
        {
            Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        Flush(parent);
    }

    /// <summary>Writes a folder's entries to disk. Without it, a power cut can lose the name of a file that was itself flushed.</summary>
    public static void Flush(string path)
    {
        // Windows has no such call, and NTFS journals names.
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // .NET refuses to open a folder. So may a sandbox, which leaves nothing more to do.
        const int ReadOnly = 0;
        int descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnly);
        if (descriptor >= 0)
        {
            using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(folder);
        }
    }

    [SupportedOSPlatform("windows")]
    private static void CreateForCurrentUser(string path)
    {
        const InheritanceFlags Everything = InheritanceFlags.ContainerInherit | InheritanceFlags.ObjectInherit;
        using WindowsIdentity user = WindowsIdentity.GetCurrent();
        var security = new DirectorySecurity();
        security.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        security.AddAccessRule(
            new FileSystemAccessRule(user.User!, FileSystemRights.FullControl, Everything, PropagationFlags.None, AccessControlType.Allow));
        security.CreateDirectory(path);
    }

    [DllImport("libc", EntryPoint = "open", ExactSpelling = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Open(byte[] path, int flags);
}
