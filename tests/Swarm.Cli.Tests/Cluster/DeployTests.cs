using System.Text.Json;
using System.Text.RegularExpressions;

namespace Swarm.Cli.Tests;

/// <summary>
/// Runs the scripts in deploy/, and the commands of its container files with loopback for their hosts.
/// </summary>
public class DeployTests : ProcessTest
{
    [Fact]
    public async Task A_local_cluster_takes_its_own_certificates_only_and_leaves_nothing_behind()
    {
        await Start(Deploy("certificates.sh"), ["ours", "worker", "laptop"]).EndsAsync();
        await Start(Deploy("certificates.sh"), ["theirs", "stranger"]).EndsAsync();
        await Start(Deploy("certificates.sh"), ["ours", "worker"]).EndsAsync(2);
        var cluster = Start(Deploy("local-cluster.sh"), ["2", "--tls", "ours/worker", "--join-timeout", "2min"],
            ("SWARM", Swarm), ("PORT", "0"));
        var address = await cluster.SaysAsync(@"Ready: --cluster (\S+)");

        var stranger = Start($"node --cluster {address} --tls theirs/stranger --join-timeout 4s");
        var naked = Start($"node --cluster {address} --join-timeout 4s");
        await Start($"campaign {Small} --runs 2 --cluster {address} --tls ours/laptop --join-timeout 2min").EndsAsync();

        await stranger.EndsAsync(3);
        await naked.EndsAsync(3);
        Assert.Contains("certificate", stranger.Output);
        Assert.Contains("It wants TLS", naked.Output);
        Assert.Equal(2, Regex.Matches(cluster.Output, @"worker (\S+) joined").DistinctBy(line => line.Value).Count());
        cluster.Signal("TERM");
        await cluster.EndsAsync();
        Assert.Equal(2, Regex.Count(cluster.Output, "left the cluster"));
    }

    [Theory]
    [InlineData("compose.yaml", "compose.yaml")]
    [InlineData("kubernetes/workers.yaml", "kubernetes/campaign.yaml")]
    public async Task The_commands_of_the_containers_fly_a_campaign(string workers, string campaign)
    {
        await Start(Deploy("certificates.sh"), [".", "tls"]).EndsAsync();
        var port = $"{FreePort()}";

        var node = Start(Swarm, [.. Arguments(workers, "node"), "--port", port]);
        await Start(Swarm, Arguments(campaign, "campaign")).EndsAsync();

        Assert.Equal(1, Rows("study"));
        Assert.Contains("flying a campaign", node.Output);

        string[] Arguments(string file, string command)
        {
            var list = Regex.Match(File.ReadAllText(Deploy(file)), $@"\[""{command}"",[^\]]*\]").Value;
            return Array.ConvertAll(JsonSerializer.Deserialize<string[]>(list)!, argument => argument switch
            {
                "/etc/swarm/node.conf" => Deploy("node.conf"),
                "worker:25520" or "swarm:25520" => $"localhost:{port}",
                "$(POD_IP)" => "127.0.0.1",
                "/tls" => "tls",
                "/results/study" => "study",
                "visors-2-orbit" => Small,
                "1000" => "1",
                _ when argument.AsSpan().ContainsAny("/:$") => throw new FormatException($"{argument} is unknown."),
                _ => argument,
            });
        }
    }

    [Fact]
    public async Task The_Slurm_script_flies_a_campaign_with_stand_ins_for_Slurm()
    {
        await Start(Deploy("certificates.sh"), [".", "tls"]).EndsAsync();
        Folder.Write("bin/scontrol", "#!/bin/sh\necho \"$3\"");
        Folder.Write("bin/srun", "#!/bin/sh\nwhile [ \"${1#--}\" != \"$1\" ]; do shift; done\nexec \"$@\"");
        await Start("chmod", ["+x", "bin/scontrol", "bin/srun"]).EndsAsync();

        var job = Start(Deploy("campaign.slurm"), [Small, "--runs", "1", "--out", "study"],
            ("PATH", $"{Folder["bin"]}:{Environment.GetEnvironmentVariable("PATH")}"), ("SWARM", Swarm),
            ("SLURM_JOB_NODELIST", "localhost"), ("PORT", $"{FreePort()}"), ("SWARM_TLS", "tls"));

        await job.EndsAsync();
        Assert.Equal(1, Rows("study"));
        Assert.Contains("left the cluster", job.Output);
    }

    private static string Deploy(string file) => Path.Combine(Repository.Root, "deploy", file);
}
